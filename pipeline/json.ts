/** JSON as the commands print it and the files hold it. */
export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export function printJson(value: unknown): void {
  process.stdout.write(jsonText(value));
}
