export const paragraph = (...children) => ({ tag: "paragraph", children });
export const code = (text) => ({ tag: "literal", children: [text] });
export const link = (uri, label) => ({ tag: "reference", uri, children: [label] });
