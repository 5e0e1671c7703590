---
awx_credential_type:
  name: Kaltura account
  description: A Kaltura account, with its admin secret or an admin token.
  inputs:
    fields:
      - id: service_url
        type: string
        label: Service URL
        default: https://www.kaltura.com
      - id: partner_id
        type: string
        label: Partner ID
        help_text: The account's number, from the KMC's Integration Settings.
      - id: admin_secret
        type: string
        label: Administrator Secret
        secret: true
        help_text: Leave empty if you give an admin token.
      - id: admin_token_id
        type: string
        label: Admin token ID
      - id: admin_token_secret
        type: string
        label: Admin token secret
        secret: true
    required: [service_url, partner_id]
  injectors:
    # AWX fills these in, so Ansible must leave the braces alone.
    env:
      KALTURA_SERVICE_URL: !unsafe "{{ service_url }}"
      KALTURA_PARTNER_ID: !unsafe "{{ partner_id }}"
      KALTURA_ADMIN_SECRET: !unsafe "{{ admin_secret }}"
      KALTURA_ADMIN_TOKEN_ID: !unsafe "{{ admin_token_id }}"
      KALTURA_ADMIN_TOKEN_SECRET: !unsafe "{{ admin_token_secret }}"
