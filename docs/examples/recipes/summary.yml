- run: npx data-combinator ci-matrix.ts --cover 2 --format markdown >> "$GITHUB_STEP_SUMMARY"
- run: npx data-combinator ci-matrix.ts --cover 2 --out suite.html
- uses: actions/upload-artifact@v4
  with:
    path: suite.html
