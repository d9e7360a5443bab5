/** The build puts the package's version here. */
export const RELEASE = 'unreleased';
