/** Of each file that the loader may load, for `<script integrity>`. The build puts them here. */
export const HASHES: Record<string, string> = {};
