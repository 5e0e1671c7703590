---
# For a repository that holds partners.yml. Save this as .github/workflows/partners.yml there.
# Each pull request gets the plan as a comment, and merging applies it. So does each night, for the rules in it.
name: Kaltura partners

"on":
  pull_request:
    paths: [partners.yml]
  push:
    branches: [main]
    paths: [partners.yml]
  schedule:
    - cron: "17 3 * * *"
permissions:
  contents: read
  pull-requests: write

# Two runs never apply at once. GitHub keeps only the newest of those that wait, so a commit that ends a partner may
# never be applied by itself. That is why each run below also suspends the partners that the list lacks.
concurrency: kaltura-${{ github.ref }}

jobs:
  partners:
    runs-on: ubuntu-latest
    # Whoever can push a branch can read these secrets, so let the environment kaltura require a review.
    # Nobody reviews at night, so limit kaltura-nightly to the branch main instead.
    environment: ${{ github.event_name == 'schedule' && 'kaltura-nightly' || 'kaltura' }}
    env:
      KALTURA_SERVICE_URL: ${{ vars.KALTURA_SERVICE_URL }}
      KALTURA_PARTNER_ID: ${{ vars.KALTURA_PARTNER_ID }}
      KALTURA_ADMIN_SECRET: ${{ secrets.KALTURA_ADMIN_SECRET }}
      # Where to install the collection from, such as git+https://git.example.com/kaltura.git,1.3.0
      COLLECTION: ${{ vars.KALTURA_COLLECTION }}
    steps:
      # The newest list, so that running an old job again brings no partner back.
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.ref }}
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"

      - name: Install
        run: |
          pip install ansible-core requests
          ansible-galaxy collection install "$COLLECTION"

      # A runner's files vanish, so no credentials are written. Give each partner a public_key.
      - name: Plan
        if: github.event_name == 'pull_request'
        run: >-
          ansible-playbook mediaops.kaltura.onboard --check -e partner_access_unlisted=suspend
          -e partner_access_file=partners.yml -e partner_access_credentials_dir= -e partner_access_plan_file=plan.md

      - name: Comment with the plan
        if: ${{ !cancelled() && github.event_name == 'pull_request' && hashFiles('plan.md') != '' }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
          RUN: ${{ github.server_url }}/${{ github.repository }}/actions/runs/${{ github.run_id }}
        # A comment takes at most 65,536 characters.
        run: |
          cat plan.md >> "$GITHUB_STEP_SUMMARY"
          if [ "$(wc -c < plan.md)" -le 65000 ]; then
            gh pr comment "$NUMBER" --body-file plan.md
          else
            { echo "**Only the start of the plan fits here. [Read all of it]($RUN).**"; head -c 64000 plan.md | sed '$d'; } |
              gh pr comment "$NUMBER" --body-file -
          fi

      - name: Apply
        if: github.event_name == 'push' || github.event_name == 'schedule'
        run: >-
          ansible-playbook mediaops.kaltura.onboard -e partner_access_unlisted=suspend
          -e partner_access_file=partners.yml -e partner_access_credentials_dir=
