# Copy this to .github/workflows/ in a repository that has set.yaml, and its experiments in
# protocols/. Under Settings > Secrets and variables > Actions, set two variables:
# PATC_REPOSITORY to the OWNER/NAME of patc, and PATC_COMMIT to the commit to use.
name: Stimuli

on: [push, pull_request]

permissions:
  contents: read

jobs:
  card:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4

      - uses: actions/cache@v4
        id: package
        with:
          path: patc-package
          key: patc-debian-12-${{ vars.PATC_COMMIT }}

      - if: steps.package.outputs.cache-hit != 'true'
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.PATC_REPOSITORY }}
          ref: ${{ vars.PATC_COMMIT }}
          path: patc-source

      - if: steps.package.outputs.cache-hit != 'true'
        name: Build patc
        working-directory: patc-source
        run: |
          scripts/install_packages.sh build
          apt-get install --yes --no-install-recommends dpkg-dev file
          cmake --preset release -DPATC_BUILD_TESTS=OFF -DPATC_BUILD_BENCHMARKS=OFF
          cmake --build build
          cpack --config build/CPackConfig.cmake -B ../patc-package

      - name: Install patc
        run: apt-get update && apt-get install --yes ./patc-package/patc_*.deb

      - name: Build and check the card
        run: |
          patc build set.yaml -o card --image card.img.gz --strict
          patc verify card.img.gz --strict
          for protocol in protocols/*.yaml; do
            [ ! -e "$protocol" ] || patc verify card --protocol "$protocol"
          done

      - uses: actions/upload-artifact@v4
        with:
          name: card
          path: card.img.gz
