import { configFor } from "./vitest.config.ts";

export default configFor("exhaustive");
