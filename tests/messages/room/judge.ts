import { play } from "./play";
import { choicesIn, EFFORTS, REMEDIES, WITHIN_LIMITS } from "./remedies";

/** Neither tells its limit until it is met, so no earlier message could have named it. */
const UNFORESEEABLE = /the host refused|the WebAssembly.Memory cannot grow/;

/** What is wrong with a refusal's message, if anything is. */
export function faultIn({ error, scene }, earlierAdvice: string[] = []): string | undefined {
  const { code, message } = error;
  const choices = choicesIn(message);
  const unknown = choices.flat().find((phrase) => !Object.hasOwn(REMEDIES, phrase));
  if (code !== "OUT_OF_MEMORY") return `the code is ${code}`;
  if (!message.startsWith("subject: ")) return "it does not name the pool";
  if (unknown) return `"${unknown}" is no known remedy`;
  if (limitsIn(message) === "") return "it names no limit";
  const advice = [...earlierAdvice, limitsIn(message)];
  const useless = choices.find((choice) => !works(choice, scene, advice));
  return useless && `"${useless.join(" and ")}" does not help`;
}

function limitsIn(message: string): string {
  return String(
    choicesIn(message)
      .flat()
      .filter((phrase) => !(phrase in WITHIN_LIMITS)),
  );
}

function works(choice: string[], scene, earlierAdvice: string[]): boolean {
  return EFFORTS.some((effort) => {
    const refusal = play(choice.reduce((now, phrase) => REMEDIES[phrase](now, effort), scene));
    if (!refusal) return true;
    const { message } = refusal.error;
    const isNews = !earlierAdvice.includes(limitsIn(message));
    return UNFORESEEABLE.test(message) && isNews && !faultIn(refusal, earlierAdvice);
  });
}
