/** Makes names unique within one scope. Duplicates of NAME become NAME*2, NAME*3 and so on. */
export class UniqueNames {
  /** For each name in use, the suffix to try first for its next duplicate. */
  private readonly suffixes = new Map<string, number>();

  /** Returns the name that `reserveName` would return, without reserving it. */
  peekName(name: string): string {
    let suffix = this.suffixes.get(name);
    if (suffix === undefined) return name;
    while (this.suffixes.has(`${name}*${suffix}`)) suffix++;
    this.suffixes.set(name, suffix);
    return `${name}*${suffix}`;
  }

  reserveName(name: string): string {
    const unique = this.peekName(name);
    this.suffixes.set(unique, 2);
    return unique;
  }
}
