## A shop's Helm values

replicas: 2
image:
  repository: registry.example.org/shop
  # In quotes, or YAML makes it 1.1.
  tag: "1.10"

# Without its quotes, Norway is false to Helm.
countries: ["NO", SE, DK]

ingress:
  enabled: true # ask ops before you change this
  # tls:
  #   - secretName: shop

banner: |
  Welcome: we're open "all hours".
  # Not a comment.
