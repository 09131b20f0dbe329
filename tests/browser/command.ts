// Builds the command line before any test's clock starts.
import { execFileSync } from "node:child_process";

export default function build(): void {
  const options = ["build", "--quiet", "--locked", "--bin", "panjara", "--message-format", "json-render-diagnostics"];
  const messages = execFileSync("cargo", options, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e8 });
  const built: { executable?: string | null }[] = messages.trim().split("\n").map((line) => JSON.parse(line));
  process.env.PANJARA = built.find((message) => message.executable)?.executable ?? "";
}
