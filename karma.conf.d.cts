/** Sets up Karma's configuration object to run the suite. */
declare function configure(config: object): void;
export = configure;
