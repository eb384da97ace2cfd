/** What a project says about itself. All of it is untrusted text. */
export interface ProjectMetadata {
  name: string;
  version?: string;
  summary?: string;
  /** One line: an SPDX expression, or else the name that the project gives its licence. */
  license?: string;
  authors: Person[];
  maintainers: Person[];
  /** Only `http` and `https` addresses. */
  links: { label: string; url: string }[];
  requirements: Requirement[];
  requiresPython?: string;
  readme?: Readme;
  keywords: string[];
  classifiers: string[];
}

/** At least one of the two is set. */
export interface Person {
  name?: string;
  email?: string;
}

export interface Requirement {
  /** The distribution that is needed. */
  name: string;
  /** With its versions and markers, but without the test for `extra`: `idna>=2.5; os_name == "nt"`. */
  text: string;
  /** The optional feature that needs it. */
  extra?: string;
}

export interface Readme {
  text: string;
  contentType: "text/x-rst" | "text/markdown" | "text/plain";
}

export interface InstalledDistribution {
  name: string;
  version: string;
  summary?: string;
  /** The top-level modules that it installed, sorted. */
  modules: string[];
  /** The search path entry that holds it. */
  location: string;
  /** Its `.dist-info` or `.egg-info`, which `readMetadata` reads in full. */
  metadataPath: string;
}
