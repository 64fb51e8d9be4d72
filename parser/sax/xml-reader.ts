import { EXTENSIONS } from "../full/scanner.ts";
import type { ScanSettings, SchemaValidation } from "../scan/options.ts";
import { SAXNotSupportedException } from "./exceptions.ts";
import { NAMESPACES, SCHEMA_VALIDATION, VALIDATION } from "./features.ts";
import { StrictReader } from "./strict-reader.ts";

/** The SAX 2.0.2 parser, with the features for recovery and validation. */
export class XMLReader extends StrictReader {
  protected override readonly extensions = EXTENSIONS;

  /** Beyond SAX. Takes a `Schema` of `saxscope/schema`, and turns the feature `validation/schema` on; null turns it off. */
  setSchema(schema: SchemaValidation | null): void {
    if (this.isParsing()) throw new SAXNotSupportedException("The schema cannot be changed during a parse.");
    if (schema !== null && typeof schema?.checkTape !== "function")
      throw new TypeError("Expected what Schema.compile returns, or null.");
    this.features.schema = schema;
    this.setFeature(SCHEMA_VALIDATION, schema !== null);
  }

  protected override scanSettings(): ScanSettings {
    const { features } = this;
    const settings = super.scanSettings();
    const schema = (features.get(SCHEMA_VALIDATION) && features.schema) || undefined;
    if (schema && !settings.namespaces)
      throw new SAXNotSupportedException(`Validating against a schema needs the feature ${NAMESPACES}.`);
    if (settings.fragment && (settings.recover || features.get(VALIDATION) || schema))
      throw new SAXNotSupportedException("A fragment cannot be read with recovery or validation.");
    if (!schema) return settings;
    settings.schema = schema;
    // Code for Xerces turns on both features to use a schema, and does not expect to be asked for a DTD.
    if (settings.validation) settings.validation = "dynamic";
    return settings;
  }
}
