# Publishes the add-in and the browser sheet at this repository's GitHub Pages address. The site holds no maps.
# In a fork, first choose "GitHub Actions" under Settings > Pages, and then run this workflow under Actions.
name: Publish the site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - id: pages
        uses: actions/configure-pages@v5
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run build
      - name: Write the site
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
        # Pages names a custom domain by http until HTTPS is enforced there, and Excel takes only HTTPS.
        run: node dist/cli.js site --url "${SITE_URL/#http:/https:}" --out site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
