# Uses every key. Later releases must read this file as this one does.
units: [R1, R2]
batch_id: "{unit}.BatchID"
idle: ["", "NONE", 0]
active: {tag: "{unit}.Mode", values: [RUN, HELD]}
stage: "{unit}.Phase"
recipe: "{unit}.Product"
held: {tag: "{unit}.Mode", values: [HELD]}
heartbeat: Gateway.Watchdog
variables:
  temp: ["{unit}.TT101.PV", "Cellar.{unit}.Temp"]
  pressure: {R1: PT7, R2: PT9}
  pump: "{unit}.Pump"
states: {SLOW: 0.5}
sample_every: 10s
max_age: {temp: 5min}
unseen_start: skip
kafka:
  - topics: [plant.tags, plant.more]
    format: kepware
    wait: 2s
  - topics: plant.json
    format: json
    tag_name: "{device}.{point}"
    paths: {readings: data.items, value: reading, time: at, quality: status}
    good: [0]
    wait: 8s
