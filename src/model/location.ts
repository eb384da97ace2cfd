/** Where a module's files are. A file inside a zip has the path `archive.zip/member.py`, as in Python. */
export interface ModuleLocation {
  name: string;
  isPackage: boolean;
  /** The `.py` file; `__init__.py` for a package. A namespace package has none. */
  source?: string;
  /** The `.pyi` file, from beside the source or from a `-stubs` package. */
  stub?: string;
  /** An extension module, or a `.pyc` with no source. */
  compiled?: string;
  /** Compiled into the interpreter, as `sys` is. */
  isBuiltin?: boolean;
  /** A package's `__path__`. */
  folders: string[];
  /** The search path entry under which it was found. */
  root: string;
  /** `local` is code given by path or found through the current folder, which must not be run unasked. */
  origin: "stdlib" | "installed" | "local";
}

/** What source can ask about the interpreter that would run it. */
export interface Runtime {
  /** The first three items of `sys.version_info`. */
  version: readonly [number, number, number];
  /** `sys.platform`. */
  platform: string;
}
