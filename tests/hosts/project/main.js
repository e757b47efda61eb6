import { outcomesOf } from "./outcomes.js";

console.log(JSON.stringify(outcomesOf()));
