// Sets a parser up as the inspector's is, so that both number the events alike.
import type { EntityResolver, XMLReader } from "../../parser/index.ts";
import { READER_PLANS, SAX } from "../../parser/sax.ts";
import { Companions } from "../input/companions.ts";
import { limitsOf } from "../input/scan-settings.ts";
import type { Setup } from "./job.ts";

export const RECOVERY = "http://apache.org/xml/features/continue-after-fatal-error";

export function configureReader(reader: XMLReader, { input: { options, plan }, validate }: Setup): void {
  const features = {
    [`${SAX}namespaces`]: options.namespaces,
    [`${SAX}xmlns-uris`]: options.xmlnsUris,
    [`${SAX}external-general-entities`]: options.externalGeneralEntities,
    [`${SAX}external-parameter-entities`]: options.externalParameterEntities,
    [`${SAX}lexical-handler/parameter-entities`]: options.reportParameterEntities,
    [`${SAX}resolve-dtd-uris`]: options.resolveDtdUris,
    [RECOVERY]: options.recover,
    // These two change no event's number, so the code may turn them on. A reader made without namespaces,
    // as SAX1's is, expects xmlns among the attributes.
    [`${SAX}validation`]: validate || reader.getFeature(`${SAX}validation`),
    [`${SAX}namespace-prefixes`]:
      options.namespacePrefixes ||
      reader.getFeature(`${SAX}namespace-prefixes`) ||
      !reader.getFeature(`${SAX}namespaces`),
  };
  for (const [name, value] of Object.entries(features)) reader.setFeature(name, value);
  reader.setLimits(limitsOf(options));
  READER_PLANS.set(reader, plan ?? undefined);
}

export async function companionResolver({ input }: Setup): Promise<EntityResolver> {
  const { resolve } = await Companions.load(input.companions);
  return {
    resolveEntity: (publicId, systemId) =>
      resolve({ name: "", baseUri: null, publicId, systemId, resolvedSystemId: systemId }),
  };
}

export function sourceInfo({ input }: Setup) {
  return { systemId: input.name, encoding: "UTF-8" };
}
