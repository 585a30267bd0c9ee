version: "2"
linters:
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - gocyclo
    - lll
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
        # Data flows one way: input → engine → store → analysis → present.
        shared:
          files: ["**/host/internal/record/**", "**/host/internal/display/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host, desc: every stage imports record and display so they import no stage }
        before-engine:
          files: ["**/host/internal/input/**", "**/host/internal/quantum/css/**", "**/host/internal/quantum/cheeger/**", "**/host/internal/quantum/distance/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host/internal/engine, desc: &before-engine input comes before the engine }
            - { pkg: github.com/cyclebasis/tournament/host/internal/quantum/surgery, desc: *before-engine }
            - { pkg: github.com/cyclebasis/tournament/sdk, desc: *before-engine }
        before-store:
          files: ["**/host/internal/input/**", "**/host/internal/quantum/**", "**/host/internal/engine/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host/internal/store, desc: input and engine come before the store }
        before-analysis:
          files: ["**/host/internal/input/**", "**/host/internal/quantum/**", "**/host/internal/engine/**", "**/host/internal/store/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host/internal/analysis, desc: &before-analysis this stage comes before analysis }
            - { pkg: github.com/cyclebasis/tournament/host/internal/bins, desc: *before-analysis }
            - { pkg: github.com/cyclebasis/tournament/host/internal/authoring, desc: *before-analysis }
        before-present:
          files: ["**/host/internal/input/**", "**/host/internal/quantum/**", "**/host/internal/engine/**", "**/host/internal/store/**", "**/host/internal/analysis/**", "**/host/internal/bins/**", "**/host/internal/authoring/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host/internal/present, desc: presentation comes last }
        before-cli:
          files: ["**/host/internal/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/host/internal/cli, desc: only package host imports the commands }
        reduction:
          files: ["**/host/internal/engine/reduce/**", "**/host/internal/engine/referee/**", "${base-path}/internal/word/**", "!$test"]
          deny:
            - { pkg: github.com/cyclebasis/tournament/sdk, desc: &reduction the reduction and the referee do not depend on protobuf }
            - { pkg: github.com/cyclebasis/tournament/internal/wire, desc: *reduction }
            - { pkg: google.golang.org, desc: *reduction }
    gocognit:
      min-complexity: 20
    gocyclo:
      min-complexity: 20
    lll:
      line-length: 120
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
  uniq-by-line: false
