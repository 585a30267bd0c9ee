version: "2"
linters:
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - noctx
    - nolintlint
    - revive
    - thelper
    - unconvert
    - unparam
    - usetesting
  settings:
    depguard:
      rules:
        host:
          files: ["**/host/**", "!$test", "!**/testdata/**"]
          deny:
            - pkg: github.com/cyclebasis/tournament/plugins
              desc: the host never imports a plugin
        plugins:
          files: ["**/plugins/**", "!$test"]
          deny:
            - pkg: github.com/cyclebasis/tournament/host
              desc: a plugin never imports the host
        strategies:
          files: ["**/plugins/v[0-4]/**", "**/plugins/lookahead/**", "**/examples/**", "!$test"]
          deny:
            - pkg: github.com/cyclebasis/tournament/internal
              desc: strategies and examples use the public SDK alone
        sdk:
          files: ["**/sdk/**", "${base-path}/internal/**", "!$test"]
          deny:
            - pkg: github.com/cyclebasis/tournament/host
              desc: the SDK and the shared packages import neither host nor plugins
            - pkg: github.com/cyclebasis/tournament/plugins
              desc: the SDK and the shared packages import neither host nor plugins
    thelper:
      test: { begin: false }
      benchmark: { begin: false }
      tb: { name: false, begin: false }
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/cyclebasis/tournament]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
