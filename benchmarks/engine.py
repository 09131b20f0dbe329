"""Usage: engine.py BUILD_FOLDER DATA

Times tagging, decoding, sampling and the command line, with the peers in the same run.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import numpy
import pycrfsuite
from hmmlearn import _hmmc
from ufal import udpipe

Work = Callable[[], object]
Sentences = list[list[str]]
Treebank = list[list[tuple[str, str]]]

# The peers keep no memory of words, so a part of the text is enough to time them by.
PEER_SENTENCES = 4000
# UDPipe's speed depends on its features, and not on how long it was trained.
UDPIPE_OPTIONS = "iterations=3"
# All take turns this many times, and each counts its fastest, since other work can only slow one down.
ROUNDS = 3


def seconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def output(*command: str | Path, given: str = "") -> str:
    return subprocess.run(command, input=given, stdout=subprocess.PIPE, text=True, check=True).stdout


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def heading(*cells: str) -> None:
    print(f"\n| {' | '.join(cells)} |\n|{'---|' * len(cells)}")


def tokens(text: Sentences) -> int:
    return sum(map(len, text))


def read_conllu(text: str) -> Treebank:
    blocks = ([line.split("\t") for line in block.splitlines()] for block in text.strip().split("\n\n"))
    return [[(cells[1], cells[3]) for cells in block if cells[0].isdigit()] for block in blocks]


def crf_tagging(treebank: Treebank, text: Sentences, data: Path, folder: str) -> Work:
    """With affixes, neighbours and the stem lists as features, which are made before the clock starts."""
    classes: dict[str, set[str]] = {}
    for path in data.glob("uz-lexicon/*.csv"):
        for cells in csv.reader(path.read_text(encoding="utf-8-sig").splitlines()):
            for lemma in ",".join(cells[1:]).split(","):
                classes.setdefault(lemma.strip().lower(), set()).add(path.stem)

    def features(words: list[str]) -> object:
        keys = ["<s>", *(word.lower() for word in words), "</s>"]
        items = []
        for word, before, key, after in zip(words, keys, keys[1:], keys[2:]):
            found = [f"word {key}", f"capital {word[0].isupper()}", f"before {before}", f"after {after}"]
            found += [f"before ends {before[-3:]}", f"after ends {after[-3:]}"]
            for length in range(1, len(key) + 1):
                found += [f"ends {key[-length:]}"] if length <= 6 else []
                found += [f"begins {key[:length]}"] if 2 <= length <= 5 else []
                for name in classes.get(key[:length], ()) if length > 1 else ():
                    found += [f"stem {name}", f"stem {name} {key[length:]}", f"stem {name} {key[length:][:2]}…"]
            items.append(found)
        return pycrfsuite.ItemSequence(items)

    trainer = pycrfsuite.Trainer(params={"c1": 0.05, "c2": 0.1, "max_iterations": 100}, verbose=False)
    for sentence in treebank:
        trainer.append(features([word for word, _ in sentence]), [tag for _, tag in sentence])
    trainer.train(f"{folder}/crf")
    tagger = pycrfsuite.Tagger()
    tagger.open(f"{folder}/crf")
    prepared = [features(words) for words in text]
    return lambda: [tagger.tag(items) for items in prepared]


def udpipe_tagging(treebank: Treebank, text: Sentences, folder: str) -> Work:
    def converted(words: list[tuple[str, str]]) -> object:
        sentence = udpipe.Sentence()
        for form, tag in words:
            word = sentence.addWord(form)
            word.lemma, word.upostag = form, tag
        return sentence

    taught = udpipe.Sentences([converted(words) for words in treebank])
    trained = udpipe.Trainer.train("morphodita_parsito", taught, udpipe.Sentences(), "none", UDPIPE_OPTIONS, "none")
    Path(folder, "udpipe").write_bytes(trained)
    model = udpipe.Model.load(f"{folder}/udpipe")
    prepared = [converted([(word, "") for word in words]) for words in text]
    return lambda: [model.tag(sentence, "") for sentence in prepared]


def tagging(build: Path, data: Path, folder: str) -> Callable[[], float]:
    """Returns a way to measure UDPipe's tokens a second again."""
    news = read_conllu(output(build / "panjara", "convert", data / "uz-raw/latin.txt"))
    text = [[word for word, _ in sentence] for sentence in news]
    treebank = read_conllu("".join(path.read_text() for path in sorted(data.glob("uz/*-train.conllu"))))
    sample, later = text[:PEER_SENTENCES], text[len(text) // 2 :]
    peers = {
        "CRFsuite": crf_tagging(treebank, sample, data, folder),
        "UDPipe 1": udpipe_tagging(treebank, sample, folder),
    }
    ours: dict[str, list[str | Path]] = {
        "Native": [build / "examples/timing", "tag"],
        "Native with rules": [build / "examples/timing", "tag-with-rules"],
        "WebAssembly": ["node", Path(__file__).with_name("module.js"), build / "../npm/package/index.js"],
    }
    speeds: dict[str, list[float]] = defaultdict(list)
    for _ in range(ROUNDS):
        for name, command in ours.items():
            first, second, again = map(float, output(*command, given="\n".join(map("\t".join, text))).split())
            speeds[f"{name}, running"].append(tokens(later) / second)
            speeds[f"{name}, cold"].append(tokens(text) / (first + second))
            speeds[f"{name}, warm"].append(tokens(text) / again)
        for name, work in peers.items():
            speeds[name].append(tokens(sample) / seconds(work))
    heading(f"Tagging {tokens(text):,} tokens", "Tokens/s", "Against CRFsuite", "Against UDPipe 1")
    for name, speed in speeds.items():
        ratios = (f"{max(speed) / max(speeds[peer]):.1f}×" for peer in peers)
        row(name, f"{round(max(speed), -3):,.0f}", *ratios)
    return lambda: tokens(sample) / seconds(peers["UDPipe 1"])


def decoding(build: Path) -> None:
    heading("Viterbi on 100,000 steps", "Panjara, ms", "hmmlearn, ms", "Ratio")
    random = numpy.random.default_rng(1)

    def compare(states: int) -> None:
        start, steps = random.dirichlet([1] * states), random.dirichlet([1] * states, states)
        emissions = numpy.log(random.dirichlet([1] * states, 100_000))
        theirs = min(seconds(lambda: _hmmc.viterbi(start, steps, emissions)) for _ in range(5))
        given = json.dumps([numpy.log(start).tolist(), numpy.log(steps).tolist(), emissions.tolist()])
        ours, logp = map(float, output(build / "examples/timing", "viterbi", given=given).split())
        assert numpy.isclose(logp, _hmmc.viterbi(start, steps, emissions)[0], rtol=1e-12)
        row(f"{states} states", f"{ours * 1000:.1f}", f"{theirs * 1000:.1f}", f"{theirs / ours:.1f}×")

    compare(13)
    compare(17)


def run_command(build: Path, *options: str | Path, cores: str) -> tuple[float, int]:
    """The seconds and the peak megabytes."""
    # A shell starts it, since a child of this process would count this one's memory as its own.
    script = '"$@" >/dev/null 2>&1 & while grep -s VmHWM "/proc/$!/status"; do sleep 0.03; done'
    start = time.perf_counter()
    peak = output("sh", "-c", script, "sh", "taskset", "-c", cores, build / "panjara", *options).split()[-2]
    return time.perf_counter() - start, int(peak) // 1024


def command_line(build: Path, data: Path, folder: str, udpipe_speed: Callable[[], float]) -> None:
    cores = sorted(os.sched_getaffinity(0))
    one, every = str(cores[0]), ",".join(map(str, cores))
    news = Path(folder, "news")
    news.write_bytes((data / "uz-raw/latin.txt").read_bytes() + (data / "uz-raw/cyrillic.txt").read_bytes())
    count = sum(map(len, read_conllu(output(build / "panjara", "convert", news))))
    runs: dict[tuple[str, str], list[tuple[float, int]]] = defaultdict(list)
    peer = 0.0
    for _ in range(ROUNDS):
        for allowed in (one, every):
            for to in ("conllu", "slash"):
                runs[to, allowed].append(run_command(build, "tag", "--to", to, news, cores=allowed))
        peer = max(peer, udpipe_speed())
    heading(f"`tag` on {count:,} tokens", "Seconds", "Peak MB", "Time against slash", "Speed against UDPipe 1")
    for (to, allowed), measured in runs.items():
        taken, peak = min(measured)
        ratios = f"{taken / min(runs['slash', allowed])[0]:.2f}×", f"{count / taken / peer:.1f}×"
        row(f"`--to {to}`, cores {allowed}", f"{taken:.1f}", str(peak), *ratios)

    heading(f"Other commands, on {len(cores)} cores", "Seconds", "Peak MB")
    news.write_bytes(news.read_bytes() * 9)
    files = sorted(data.glob("uz/*-train.conllu"))
    others: dict[str, list[str | Path]] = {
        "`tag`, nine copies": ["tag", news],
        "`induce`, 1,000 sweeps of 10,000 tokens": ["induce", *files],
        "`induce`, four copies": ["induce", *files * 4],
    }
    for name, options in others.items():
        taken, peak = run_command(build, *options, cores=every)
        row(name, f"{taken:.1f}", str(peak))


def searching(build: Path, data: Path, folder: str) -> None:
    """The peer is awk, with the query written out as a program that knows one spelling."""
    text, tagged = Path(folder, "news"), Path(folder, "news.conllu")
    text.write_bytes((data / "uz-raw/latin.txt").read_bytes() * 2)
    sentences = output(build / "panjara", "tag", text).split("\n\n")
    words = numpy.cumsum([sentence.count("\n") - 1 for sentence in sentences])
    tagged.write_text("\n\n".join(sentences[: int(words.searchsorted(1_000_000)) + 1]) + "\n\n")
    query = '[tag="JJ"] [lemma="kitob"]'
    program = 'before == "JJ" && $3 == "kitob" { hits++ } { before = $5 } END { print hits }'
    ours = min(seconds(lambda: output(build / "panjara", "search", "--count", query, tagged)) for _ in range(ROUNDS))
    theirs = min(seconds(lambda: output("awk", "-F", "\t", program, tagged)) for _ in range(ROUNDS))
    heading("A million tagged words", "Seconds", "awk, seconds", "Times as long")
    row("`search --count`, with reading the file", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.1f}×")


def main(build: Path, data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        udpipe_speed = tagging(build, data, folder)
        decoding(build)
        command_line(build, data, folder, udpipe_speed)
        searching(build, data, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
