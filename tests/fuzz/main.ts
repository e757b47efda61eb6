// npm run fuzz -- [--seconds N] [--calls N] [--seed N]
import { readArguments, USAGE } from "./arguments";
import { fuzzRound, TARGET_COUNT } from "./round";
import { figure, Shares } from "./shares";

const SECONDS_BETWEEN_REPORTS = 60;

function fuzz({ seconds, calls, seed: firstSeed }): void {
  console.log(`Fuzzing from seed ${firstSeed}`);
  const shares = new Shares();
  const start = performance.now();
  let [seed, elapsed, reported] = [firstSeed, 0, 0];
  do {
    // Stack traces are much of what a refusal or a watched call costs. A repeated round has them.
    if (seed - firstSeed === TARGET_COUNT) Error.stackTraceLimit = 0;
    const round = fuzzRound(seed++);
    shares.add(round.name, round.calls);
    elapsed = (performance.now() - start) / 1000;
    if (elapsed - reported >= SECONDS_BETWEEN_REPORTS) {
      console.log(`${figure(shares.calls)} calls, up to seed ${seed - 1}`);
      reported = elapsed;
    }
  } while (elapsed < seconds && shares.calls < calls);
  console.log(`\n${shares}\n`);
  console.log(
    `No fault in ${figure(shares.calls)} calls and ${figure(elapsed)} s (seeds ${firstSeed} to ${seed - 1})`,
  );
}

function argumentsOrExit() {
  try {
    return readArguments(process.argv.slice(2));
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

fuzz(argumentsOrExit());
