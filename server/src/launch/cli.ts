#!/usr/bin/env node
import { loadBundle } from "./bundle";

loadBundle(__dirname, "cli");
