export const VERSION = "1.0.0";
export const AUTHOR = "The Ward authors";
