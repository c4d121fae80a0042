export * from "../../syntax/tokens";
