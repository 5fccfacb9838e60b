import { z } from 'zod';

export const COMPANY_CODE = /^[0-9A-Z]{4}$/;
export const MAX_PEM_LENGTH = 512 * 1024;

export const companyCodeSchema = z.string().regex(COMPANY_CODE, 'expected four digits or capital letters, as in 0070');

/** It is put before `90940` as it stands, so it usually ends in a slash. */
export const topicPrefixSchema = z
  .string()
  .max(100)
  .regex(/^(?!\$)[^+#\p{Cc}]*$/u, 'a topic prefix cannot hold + or #, or begin with $');

/** How the centre reaches the trains. None of this is secret. */
export const linkSettingsSchema = z.strictObject({
  broker: z.enum(['embedded', 'external']).default('embedded'),
  /** 0 takes any free port. */
  embeddedPort: z.int().min(0).max(65_535).default(1883),
  url: z.string().trim().max(500).default(''),
  username: z.string().max(200).default(''),
  /** Both in PEM form. */
  caCertificate: z.string().max(MAX_PEM_LENGTH).default(''),
  clientCertificate: z.string().max(MAX_PEM_LENGTH).default(''),
  topicPrefix: topicPrefixSchema.default(''),
  /** The infrastructure manager that the centre speaks for. */
  company: companyCodeSchema.default('0070'),
});
export type LinkSettings = z.output<typeof linkSettingsSchema>;

export const DEFAULT_LINK_SETTINGS = linkSettingsSchema.parse({});

/** These go in to the host and never come out. One left out stays as it is; an empty one is forgotten. */
export const linkSecretsSchema = z.strictObject({
  password: z.string().max(10_000).optional(),
  clientKey: z.string().max(MAX_PEM_LENGTH).optional(),
});
export type LinkSecrets = z.output<typeof linkSecretsSchema>;
