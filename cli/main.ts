#!/usr/bin/env node
import process from "node:process";
import { exitOnClosedPipe, reportError } from "./errors.ts";
import { createProgram } from "./program.ts";

exitOnClosedPipe();
try {
  const words = process.argv.slice(2);
  const program = await createProgram(words[0]);
  await program.parseAsync(words, { from: "user" });
} catch (error) {
  process.exitCode = reportError(error);
}
