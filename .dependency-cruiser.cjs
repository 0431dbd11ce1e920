// Keeps the imports in src/ one-way. `npm run lint` applies these rules, to imports of types as well.

/** A layer may import those after it. */
const LAYERS = ['http', 'runs', 'pool', 'formats', 'requests', 'problems', 'model', 'kernel'];

/** What the page may run besides its own code. These files in turn may run only each other and two packages. */
const BROWSER_SAFE = '^src/(formats/verdict|model/(clock|zone)|kernel/(errors|wording))\\.ts$';

const rule = (name, from, to) => ({ name, severity: 'error', from, to });
const AT_RUN_TIME = { dependencyTypesNot: ['type-only'] };

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, before) =>
      rule(
        `${layer}-imports-upwards`,
        { path: `^src/${layer}/` },
        { path: `^src/(${LAYERS.slice(0, before + 1).join('|')})/` },
      ),
    ),
    rule(
      'layer-imports-an-entry-point',
      { path: '^src/[^/]+/' },
      { path: '^src/(index|library|main)\\.ts$', ...AT_RUN_TIME },
    ),
    rule('folder-is-in-no-layer', {}, { path: `^src/(?!(${LAYERS.join('|')}|web)/)[^/]+/` }),
    rule(
      'problem-imports-another',
      { path: '^src/problems/([^/]+)/' },
      { path: '^src/problems/', pathNot: '^src/problems/$1/' },
    ),
    rule('server-imports-the-page', { pathNot: '^src/web/' }, { path: '^src/web/' }),
    rule(
      'page-runs-server-code',
      { path: '^src/web/' },
      { path: '^src/(?!web/)', pathNot: BROWSER_SAFE, ...AT_RUN_TIME },
    ),
    rule('page-runs-node', { path: '^src/web/' }, { dependencyTypes: ['core'], ...AT_RUN_TIME }),
    rule(
      'shared-file-runs-server-code',
      { path: BROWSER_SAFE },
      { pathNot: [BROWSER_SAFE, 'node_modules/(luxon|fastest-levenshtein)/'], ...AT_RUN_TIME },
    ),
    rule('import-circle', {}, { circular: true }),
    // An import that is not resolved would slip past every rule above.
    rule('unresolved-import', {}, { path: '^\\.', couldNotResolve: true }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' }, skipAnalysisNotInRules: true },
};
