# What every deployment starts from.
greeting: Hello
http:
  # 0 takes any free port.
  port: 8080
db:
  host: db.internal
  maxConnections: 10
