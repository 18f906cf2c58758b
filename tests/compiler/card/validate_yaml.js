// Prints a line for each YAML file that a JSON Schema rejects. Throws if the schema is invalid.
// Usage: node validate_yaml.js SCHEMA.json FILE.yaml...
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { load } from "js-yaml";

const [schemaPath, ...paths] = process.argv.slice(2);
const ajv = new Ajv();
const validate = ajv.compile(JSON.parse(readFileSync(schemaPath, "utf8")));
for (const path of paths) {
  if (!validate(load(readFileSync(path, "utf8")))) {
    console.log(`${path}: ${ajv.errorsText(validate.errors)}`);
  }
}
