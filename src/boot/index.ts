// Written by "npm run exports".
export {};
