export * from "../../source/validate.js";
