import { z } from 'zod';

export const COMPANY_CODE = /^[0-9A-Z]{4}$/;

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
  topicPrefix: topicPrefixSchema.default(''),
  /** The infrastructure manager that the centre speaks for. */
  company: companyCodeSchema.default('0070'),
});
export type LinkSettings = z.output<typeof linkSettingsSchema>;

export const DEFAULT_LINK_SETTINGS = linkSettingsSchema.parse({});

export const CREDENTIAL_FILES = ['caCertificate', 'clientCertificate', 'clientKey'] as const;
export type CredentialFile = (typeof CREDENTIAL_FILES)[number];

/** The settings, and what is held beside them. A secret goes in to the host, and never comes out. */
export interface LinkSetup {
  settings: LinkSettings;
  passwordSet: boolean;
  /** A few words on each that is held. */
  files: Partial<Record<CredentialFile, string>>;
}
