import type { Runtime } from "../../model/location.ts";
import type { Value } from "./evaluate.ts";

const SYSTEMS: Record<string, string> = { linux: "Linux", darwin: "Darwin", win32: "Windows" };

/** What the interpreter would answer for a well-known name; a function's name is followed by `()`. */
export function runtimeValue({ version, platform }: Runtime, name: string): Value {
  const [major, minor, micro] = version;
  const os = platform === "win32" ? "nt" : "posix";
  switch (name) {
    case "sys.version_info":
      return [major, minor, micro, "final", 0];
    case "sys.version_info.major":
      return major;
    case "sys.version_info.minor":
      return minor;
    case "sys.version_info.micro":
      return micro;
    case "sys.hexversion":
      return major * 2 ** 24 + minor * 2 ** 16 + micro * 2 ** 8 + 0xf0;
    case "sys.version":
    case "platform.python_version()":
      return version.join(".");
    case "sys.platform":
      return platform;
    case "sys.builtin_module_names":
      return [os, "sys", undefined];
    case "sys.implementation.name":
      return "cpython";
    case "platform.python_implementation()":
      return "CPython";
    case "platform.system()":
      return SYSTEMS[platform];
    case "os.name":
      return os;
    case "six.PY2":
      return major === 2;
    case "six.PY3":
      return major === 3;
    case "builtins.__debug__":
      return true;
    default:
      return undefined;
  }
}
