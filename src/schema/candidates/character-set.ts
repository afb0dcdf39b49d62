const PRINTABLE = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));

/** How many members to look for in a set that has no printable ASCII. */
const RARE_MEMBERS = 16;
/** The end of the plane that holds the emoji. */
const LAST_SEARCHED = 0x1ffff;

/** The characters that one position of a string may still take. */
export class CharacterSet {
  /** The most readable members: the lower-case letters, or else digits, or else capitals. */
  readonly preferred: readonly string[];
  private readonly intersections = new Map<CharacterSet, CharacterSet>();

  private constructor(
    private readonly has: (character: string) => boolean,
    /** Some members: enough to choose from. */
    readonly members: readonly string[],
  ) {
    const kinds = [/[a-z]/, /\d/, /[A-Z]/].map((kind) => members.filter((c) => kind.test(c)));
    this.preferred = kinds.find((kind) => kind.length > 0) ?? members;
  }

  static any(): CharacterSet {
    return new CharacterSet(() => true, PRINTABLE);
  }

  static only(character: string): CharacterSet {
    return new CharacterSet((each) => each === character, [character]);
  }

  /** The runtime's own matcher decides, so every class and Unicode property works. */
  static matching(source: string, flags: string): CharacterSet {
    const pattern = new RegExp(`^${source}$`, flags);
    const has = (character: string): boolean => pattern.test(character);
    const members = PRINTABLE.filter(has);
    if (members.length > 0) return new CharacterSet(has, members);
    for (let code = 0xa1; code <= LAST_SEARCHED + 0xa1 && members.length < RARE_MEMBERS; code++) {
      // Wraps round, so that control characters come last.
      const character = String.fromCodePoint(code % (LAST_SEARCHED + 1));
      if ((code < 0xd800 || code > 0xdfff) && has(character)) members.push(character);
    }
    return new CharacterSet(has, members);
  }

  intersect(other: CharacterSet): CharacterSet {
    let both = this.intersections.get(other);
    if (!both) {
      const has = (character: string): boolean => this.has(character) && other.has(character);
      both = new CharacterSet(has, [...new Set([...this.members, ...other.members])].filter(has));
      this.intersections.set(other, both);
    }
    return both;
  }
}
