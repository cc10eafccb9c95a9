import type { Project } from "../project.js";
import { runProject } from "./run-project.js";

addEventListener("message", ({ data }: MessageEvent<Project>) => postMessage(runProject(data)));
postMessage("ready");
