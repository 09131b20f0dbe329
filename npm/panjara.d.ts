/** What the tagger says of one word. What the model cannot say is null. */
export interface Word {
  form: string;
  tag: string;
  /** The probability of that tag, summed over all paths. */
  confidence: number;
  /** The rule that changed the HMM's tag. */
  rule: string | null;
  seen: boolean;
  upos: string | null;
  national: string | null;
  lemma: string | null;
  /** The root and the suffixes as written. */
  cut: string[];
  root: string | null;
  dictionary_form: string | null;
  rule_based_subclasses: string[];
  /** Grammatical features as Universal Dependencies names them, such as `{ Case: "Abl" }`. */
  feats: Record<string, string>;
  /** The well-spelt word that a carelessly typed one was taken for. */
  read_as: string | null;
}

/** Natural logarithms. Whatever is impossible is null. */
export interface Lattice {
  words: string[];
  tags: string[];
  /** `cells[word][tag]` */
  cells: Record<string, { logp: number | null; from: string | null }>[];
  path: string[] | null;
  logp: number | null;
  log_likelihood: number | null;
}

export interface Analysis {
  tag: string;
  lemma: string;
  cut: string[];
  /** What each suffix does, in English. Uzbek only. */
  suffixes: string[];
}

/** A sentence may have 10,000 words. A longer one, or one that a table model cannot produce, throws an Error. */
export interface Tagger {
  readonly tags: readonly string[];
  /** Cuts running text into sentences and tags them. */
  tag(text: string): Word[][];
  /** Only the tags of one sentence's tokens, many times faster. */
  tagTokens(tokens: readonly string[]): string[];
  lattice(sentence: string): Lattice;
  /** A word's analyses out of context, likeliest first. */
  analyse(word: string): Analysis[];
}

/** Loads `uz` (the default), `uz-upos`, `uz-plain`, `tr`, `ug`, or the bytes of a model file or a table model. */
export function load(model?: string | Uint8Array): Promise<Tagger>;
