/** How the library's messages name an option, and the flag that sets it. */
const FLAGS: readonly [RegExp, string][] = [
  [/in the "encoding" option$/, "with --encoding"],
  // The command names a dialect once for a run, and not in each message.
  [/; for a Shopify theme, .*?; otherwise/, ";"],
  [/; dialect: "[a-z-]+" has it$/, ""],
  [/the option extra: true/, "--extra"],
  [/\b(grammar|dialect): "([a-z-]+)"(?= (?:accepts|has|reads))/g, "--$1 $2"],
  [/\bsyntax\.(\w+)(?=(?: and syntax\.\w+)* would allow this)/g, "--syntax $1"],
];

/** Makes the advice in a message name the command's flags in place of the library's options. */
export function withFlags(message: string): string {
  return FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}
