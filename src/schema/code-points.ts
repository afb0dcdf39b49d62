/** The length of a string as JSON Schema counts it, where a surrogate pair is one character. */
export const countCodePoints = (text: string): number => [...text].length;
