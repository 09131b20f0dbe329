// Builds the command line before any test's clock starts. It is built as for the Rust tests, so that it is built once.
import { execFileSync } from "node:child_process";

interface Artifact {
  executable?: string | null;
  profile?: { test: boolean };
}

export default function build(): void {
  const options = ["test", "--no-run", "--quiet", "--locked", "--test", "command_line", "--message-format", "json-render-diagnostics"];
  const messages = execFileSync("cargo", options, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e8 });
  const built: Artifact[] = messages.trim().split("\n").map((line) => JSON.parse(line));
  process.env.PANJARA = built.find((message) => message.executable && !message.profile?.test)?.executable ?? "";
}
