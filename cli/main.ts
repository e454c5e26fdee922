#!/usr/bin/env node
import process from "node:process";
import { exitOnClosedPipe, reportError } from "./errors.ts";
import { runProgram } from "./program.ts";

exitOnClosedPipe();
try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  process.exitCode = reportError(error);
}
