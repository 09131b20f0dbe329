"""Usage: vectors.py PANJARA DATA

Trains word vectors with Panjara and with gensim on the same tokens, and compares their neighbours.
Two seeds of gensim show how far the method agrees with itself.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gensim.models import KeyedVectors, Word2Vec

WORDS = 1000
NEIGHBOURS = 10


def spelled(word: str) -> str:
    """The word as `panjara vectors` spells Latin Uzbek."""
    plain = word.lower().translate(str.maketrans("ʻʼ‘’`\xa0", "'''''_"))
    return plain.replace("o'", "oʻ").replace("g'", "gʻ").replace("'", "ʼ")


def overlap(first: KeyedVectors, second: KeyedVectors) -> float:
    def nearest(vectors: KeyedVectors, word: str) -> set[str]:
        return {other for other, _ in vectors.most_similar(word, topn=NEIGHBOURS)}

    words = [word for word in first.index_to_key if word in second][:WORDS]
    return sum(len(nearest(first, word) & nearest(second, word)) for word in words) / len(words) / NEIGHBOURS


def main(panjara: str, data: Path) -> None:
    text = data / "uz-raw/latin.txt"
    tokens = subprocess.run([panjara, "convert", "--to", "slash", text], capture_output=True, text=True, check=True)
    lines = [[item.removesuffix("/_") for item in line.split(" ")] for line in tokens.stdout.splitlines()]
    sentences = [[spelled(word) for word in line if any(map(str.isalnum, word))] for line in lines]
    with tempfile.NamedTemporaryFile() as file:
        start = time.perf_counter()
        subprocess.run([panjara, "vectors", text], stdout=file, check=True)
        our_time = time.perf_counter() - start
        ours = KeyedVectors.load_word2vec_format(file.name)
    start = time.perf_counter()
    first, second = (Word2Vec(sentences, sg=1, workers=1, seed=seed).wv for seed in (1, 2))
    their_time = (time.perf_counter() - start) / 2
    print(f"\ngensim reads our {len(ours)} vectors, and trains {len(first)} itself.")
    print(f"Nearest neighbours shared with gensim: {overlap(ours, first):.0%}")
    print(f"Between two seeds of gensim: {overlap(second, first):.0%}")
    print(f"Time on one thread: {our_time:.0f} s, {our_time / their_time:.1f}× gensim's")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
