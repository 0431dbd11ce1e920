import type { TSchema } from 'typebox';
import type { FieldSchema } from '../../requests/field-schema.js';

/**
 * A schema as OpenAPI shows it, with each default moved into its description. Client generators take a field with a
 * `default` for a required one, and Swagger UI would send every default as a query parameter beside a JSON body.
 */
export function published(schema: TSchema): FieldSchema {
  const { default: fallback, properties, items, ...rest }: FieldSchema = schema;
  return {
    ...rest,
    ...(fallback !== undefined && { description: `${rest.description}\n\nDefault: \`${fallback}\`.` }),
    ...(items && { items: published(items) }),
    ...(properties && { properties: publishedFields(properties) }),
  };
}

export function publishedFields(fields: Readonly<Record<string, TSchema>>): Record<string, FieldSchema> {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, published(field)]));
}

/** `machine-wear` as `MachineWear`. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
}
