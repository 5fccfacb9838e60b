# A representative weekday on a four-track main line. The route, the supply and the timetable are all invented.
# Each hour has expresses, semi-fast and stopping trains and a freight, with more trains in the two peaks.
# Running times have 5 % of allowance, rounded up to the half minute.
format: headroom-scenario/1
name: Weekday on a main line
route:
  lengthKm: 100
  tracks:
  - {id: down-slow, direction: increasing}
  - {id: down-fast, direction: increasing}
  - {id: up-fast, direction: decreasing}
  - {id: up-slow, direction: decreasing}
  stations:
  - {id: KGM, name: Kingsmere, km: 0}
  - {id: HLW, name: Hallow Green, km: 9}
  - {id: ORV, name: Orvale, km: 19}
  - {id: TNB, name: Tenbridge, km: 31}
  - {id: SXJ, name: Saxby Junction, km: 42}
  - {id: MRD, name: Marden Cross, km: 55}
  - {id: WLF, name: Welford, km: 66}
  - {id: EDG, name: Edgecote, km: 77}
  - {id: PLM, name: Pelham, km: 89}
  - {id: NHV, name: Northaven, km: 100}
  speedLimits:
  - {fromKm: 0, kmh: 120}
  - {fromKm: 2, kmh: 200}
  - {fromKm: 54, kmh: 160}
  - {fromKm: 56, kmh: 200}
  - {fromKm: 98, kmh: 120}
  gradients:
  - {fromKm: 0, permille: 0}
  - {fromKm: 4, permille: 3}
  - {fromKm: 21, permille: -2}
  - {fromKm: 33, permille: 0}
  - {fromKm: 44, permille: 2}
  - {fromKm: 57, permille: 5}
  - {fromKm: 72, permille: 0}
  - {fromKm: 80, permille: -5}
  - {fromKm: 95, permille: 0}
supply:
  frequencyHz: 50
  limits: {nominalKv: 25, minKv: 17.5, maxKv: 29, derateBelowKv: 19, cutOffKv: 12.5, regenDerateAboveKv: 27.5}
  line:
    earthResistivityOhmM: 100
    bondEveryKm: 1
    conductors:
    - {id: down-slow-contact, role: contact, track: down-slow, xM: -6.5, yM: 4.7, resistanceOhmPerKm: 0.17, gmrMm: 4.6, capacitanceNfPerKm: 6}
    - {id: down-slow-catenary, role: contact, track: down-slow, xM: -6.5, yM: 5.6, resistanceOhmPerKm: 0.43, gmrMm: 4.0, capacitanceNfPerKm: 6}
    - {id: down-slow-rail-a, role: rail, track: down-slow, xM: -7.255, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: down-slow-rail-b, role: rail, track: down-slow, xM: -5.745, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: down-fast-contact, role: contact, track: down-fast, xM: -1.75, yM: 4.7, resistanceOhmPerKm: 0.17, gmrMm: 4.6, capacitanceNfPerKm: 6}
    - {id: down-fast-catenary, role: contact, track: down-fast, xM: -1.75, yM: 5.6, resistanceOhmPerKm: 0.43, gmrMm: 4.0, capacitanceNfPerKm: 6}
    - {id: down-fast-rail-a, role: rail, track: down-fast, xM: -2.505, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: down-fast-rail-b, role: rail, track: down-fast, xM: -0.995, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: up-fast-contact, role: contact, track: up-fast, xM: 1.75, yM: 4.7, resistanceOhmPerKm: 0.17, gmrMm: 4.6, capacitanceNfPerKm: 6}
    - {id: up-fast-catenary, role: contact, track: up-fast, xM: 1.75, yM: 5.6, resistanceOhmPerKm: 0.43, gmrMm: 4.0, capacitanceNfPerKm: 6}
    - {id: up-fast-rail-a, role: rail, track: up-fast, xM: 0.995, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: up-fast-rail-b, role: rail, track: up-fast, xM: 2.505, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: up-slow-contact, role: contact, track: up-slow, xM: 6.5, yM: 4.7, resistanceOhmPerKm: 0.17, gmrMm: 4.6, capacitanceNfPerKm: 6}
    - {id: up-slow-catenary, role: contact, track: up-slow, xM: 6.5, yM: 5.6, resistanceOhmPerKm: 0.43, gmrMm: 4.0, capacitanceNfPerKm: 6}
    - {id: up-slow-rail-a, role: rail, track: up-slow, xM: 5.745, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
    - {id: up-slow-rail-b, role: rail, track: up-slow, xM: 7.255, yM: 0.2, resistanceOhmPerKm: 0.135, gmrMm: 12.8, leakageSPerKm: 0.1}
  feeders:
  - {id: FS-KGM, km: 2, noLoadKv: 27.5, resistanceOhm: 0.4, reactanceOhm: 5, earthOhm: 1, ratingMva: 26.5}
  - {id: FS-TNB, km: 30, noLoadKv: 27.5, resistanceOhm: 0.4, reactanceOhm: 5, earthOhm: 1, ratingMva: 26.5, phaseDeg: 120}
  - {id: FS-PLM, km: 88, noLoadKv: 27.5, resistanceOhm: 0.4, reactanceOhm: 5, earthOhm: 1, ratingMva: 26.5, phaseDeg: -120}
  neutralSections:
  - {id: NS-HLW, km: 15, lengthM: 10}
  - {id: NS-WLF, km: 62, lengthM: 10}
  parallelingPosts:
  - {id: TSC-14, km: 14}
  - {id: TSC-16, km: 16}
  - {id: TSC-42, km: 42}
  - {id: TSC-52, km: 52}
  - {id: TSC-61, km: 61}
  - {id: TSC-70, km: 70}
  - {id: TSC-79, km: 79}
  - {id: TSC-99, km: 99}
  otherLoads:
  - {id: Kingsmere depot, km: 1.5, powerKw: 400, powerFactor: 0.95}
  feedings:
  - {id: normal}
  - id: outage
    outOfService: [FS-PLM]
    bridged: [NS-WLF]
rollingStock:
- id: express
  massT: 480
  rotatingMassFactor: 1.07
  lengthM: 234
  maxSpeedKmh: 200
  maxTractiveEffortKn: 300
  powerAtWheelKw: 5000
  efficiency: 0.87
  auxiliaryKw: 300
  powerFactor: 0.96
  maxCurrentA: 600
  regenerativeShare: 0.8
  brakingMs2: 0.6
  davis: {aN: 5400, bNsPerM: 70, cNs2PerM2: 9.5}
- id: outer-suburban
  massT: 330
  rotatingMassFactor: 1.08
  lengthM: 164
  maxSpeedKmh: 176
  maxTractiveEffortKn: 260
  powerAtWheelKw: 2800
  efficiency: 0.87
  auxiliaryKw: 160
  powerFactor: 0.96
  maxCurrentA: 400
  regenerativeShare: 0.8
  brakingMs2: 0.65
  davis: {aN: 3800, bNsPerM: 50, cNs2PerM2: 7}
- id: inner-suburban
  massT: 170
  rotatingMassFactor: 1.08
  lengthM: 82
  maxSpeedKmh: 144
  maxTractiveEffortKn: 160
  powerAtWheelKw: 1400
  efficiency: 0.87
  auxiliaryKw: 90
  powerFactor: 0.96
  maxCurrentA: 300
  regenerativeShare: 0.8
  brakingMs2: 0.7
  davis: {aN: 2300, bNsPerM: 32, cNs2PerM2: 5}
- id: freight
  massT: 1400
  rotatingMassFactor: 1.04
  lengthM: 520
  maxSpeedKmh: 120
  maxTractiveEffortKn: 400
  powerAtWheelKw: 4200
  efficiency: 0.87
  auxiliaryKw: 120
  powerFactor: 0.96
  maxCurrentA: 400
  regenerativeShare: 0.5
  brakingMs2: 0.3
  davis: {aN: 16000, bNsPerM: 120, cNs2PerM2: 38}
timetable:
- {id: 1N01, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '06:00'}, {at: TNB, pass: '06:11:30'}, {at: MRD, pass: '06:19:30'}, {at: EDG, pass: '06:27'}, {at: NHV, arrive: '06:35:30'}]}
- {id: 2D01, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '06:02'}, {at: HLW, arrive: '06:07:30', depart: '06:08'}, {at: ORV, arrive: '06:14', depart: '06:14:30'}, {at: TNB, arrive: '06:21:30', depart: '06:22'}, {at: MRD, arrive: '06:34', depart: '06:34:30'}, {at: WLF, arrive: '06:41', depart: '06:41:30'}, {at: EDG, arrive: '06:48', depart: '06:48:30'}, {at: PLM, arrive: '06:55:30', depart: '06:56'}, {at: NHV, arrive: '07:02:30'}]}
- {id: 1K01, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '06:02'}, {at: EDG, pass: '06:11'}, {at: MRD, pass: '06:18:30'}, {at: TNB, pass: '06:26:30'}, {at: KGM, arrive: '06:37:30'}]}
- {id: 1P01, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '06:03'}, {at: TNB, arrive: '06:16', depart: '06:17', dwellS: 60}, {at: MRD, arrive: '06:27:30', depart: '06:28:30', dwellS: 60}, {at: EDG, pass: '06:38'}, {at: NHV, arrive: '06:47:30'}]}
- {id: 2U01, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '06:04'}, {at: PLM, arrive: '06:10:30', depart: '06:11'}, {at: EDG, arrive: '06:18', depart: '06:18:30'}, {at: WLF, arrive: '06:25', depart: '06:25:30'}, {at: MRD, arrive: '06:31:30', depart: '06:32'}, {at: TNB, arrive: '06:44', depart: '06:44:30'}, {at: ORV, arrive: '06:51:30', depart: '06:52'}, {at: HLW, arrive: '06:58', depart: '06:58:30'}, {at: KGM, arrive: '07:04'}]}
- {id: 1T01, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '06:05'}, {at: EDG, pass: '06:14:30'}, {at: MRD, arrive: '06:23:30', depart: '06:24:30', dwellS: 60}, {at: TNB, arrive: '06:35', depart: '06:36', dwellS: 60}, {at: KGM, arrive: '06:49:30'}]}
- {id: 4M01, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '06:14'}, {at: TNB, pass: '06:34:30'}, {at: MRD, pass: '06:50:30'}, {at: EDG, pass: '07:05'}, {at: NHV, pass: '07:20:30'}]}
- {id: 4L01, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '06:16'}, {at: EDG, pass: '06:31:30'}, {at: MRD, pass: '06:46'}, {at: TNB, pass: '07:02'}, {at: KGM, pass: '07:22:30'}]}
- {id: 1N02, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '06:30'}, {at: TNB, pass: '06:41:30'}, {at: MRD, pass: '06:49:30'}, {at: EDG, pass: '06:57'}, {at: NHV, arrive: '07:05:30'}]}
- {id: 2D02, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '06:32'}, {at: HLW, arrive: '06:37:30', depart: '06:38'}, {at: ORV, arrive: '06:44', depart: '06:44:30'}, {at: TNB, arrive: '06:51:30', depart: '06:52'}, {at: MRD, arrive: '07:04', depart: '07:04:30'}, {at: WLF, arrive: '07:11', depart: '07:11:30'}, {at: EDG, arrive: '07:18', depart: '07:18:30'}, {at: PLM, arrive: '07:25:30', depart: '07:26'}, {at: NHV, arrive: '07:32:30'}]}
- {id: 1K02, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '06:32'}, {at: EDG, pass: '06:41'}, {at: MRD, pass: '06:48:30'}, {at: TNB, pass: '06:56:30'}, {at: KGM, arrive: '07:07:30'}]}
- {id: 1P02, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '06:33'}, {at: TNB, arrive: '06:46', depart: '06:47', dwellS: 60}, {at: MRD, arrive: '06:57:30', depart: '06:58:30', dwellS: 60}, {at: EDG, pass: '07:08'}, {at: NHV, arrive: '07:17:30'}]}
- {id: 2U02, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '06:34'}, {at: PLM, arrive: '06:40:30', depart: '06:41'}, {at: EDG, arrive: '06:48', depart: '06:48:30'}, {at: WLF, arrive: '06:55', depart: '06:55:30'}, {at: MRD, arrive: '07:01:30', depart: '07:02'}, {at: TNB, arrive: '07:14', depart: '07:14:30'}, {at: ORV, arrive: '07:21:30', depart: '07:22'}, {at: HLW, arrive: '07:28', depart: '07:28:30'}, {at: KGM, arrive: '07:34'}]}
- {id: 1T02, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '06:35'}, {at: EDG, pass: '06:44:30'}, {at: MRD, arrive: '06:53:30', depart: '06:54:30', dwellS: 60}, {at: TNB, arrive: '07:05', depart: '07:06', dwellS: 60}, {at: KGM, arrive: '07:19:30'}]}
- {id: 1N03, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '07:00'}, {at: TNB, pass: '07:11:30'}, {at: MRD, pass: '07:19:30'}, {at: EDG, pass: '07:27'}, {at: NHV, arrive: '07:35:30'}]}
- {id: 2D03, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '07:02'}, {at: HLW, arrive: '07:07:30', depart: '07:08'}, {at: ORV, arrive: '07:14', depart: '07:14:30'}, {at: TNB, arrive: '07:21:30', depart: '07:22'}, {at: MRD, arrive: '07:34', depart: '07:34:30'}, {at: WLF, arrive: '07:41', depart: '07:41:30'}, {at: EDG, arrive: '07:48', depart: '07:48:30'}, {at: PLM, arrive: '07:55:30', depart: '07:56'}, {at: NHV, arrive: '08:02:30'}]}
- {id: 1K03, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '07:02'}, {at: EDG, pass: '07:11'}, {at: MRD, pass: '07:18:30'}, {at: TNB, pass: '07:26:30'}, {at: KGM, arrive: '07:37:30'}]}
- {id: 1P03, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '07:03'}, {at: TNB, arrive: '07:16', depart: '07:17', dwellS: 60}, {at: MRD, arrive: '07:27:30', depart: '07:28:30', dwellS: 60}, {at: EDG, pass: '07:38'}, {at: NHV, arrive: '07:47:30'}]}
- {id: 2U03, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '07:04'}, {at: PLM, arrive: '07:10:30', depart: '07:11'}, {at: EDG, arrive: '07:18', depart: '07:18:30'}, {at: WLF, arrive: '07:25', depart: '07:25:30'}, {at: MRD, arrive: '07:31:30', depart: '07:32'}, {at: TNB, arrive: '07:44', depart: '07:44:30'}, {at: ORV, arrive: '07:51:30', depart: '07:52'}, {at: HLW, arrive: '07:58', depart: '07:58:30'}, {at: KGM, arrive: '08:04'}]}
- {id: 1T03, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '07:05'}, {at: EDG, pass: '07:14:30'}, {at: MRD, arrive: '07:23:30', depart: '07:24:30', dwellS: 60}, {at: TNB, arrive: '07:35', depart: '07:36', dwellS: 60}, {at: KGM, arrive: '07:49:30'}]}
- {id: 1N04, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '07:15'}, {at: TNB, pass: '07:26:30'}, {at: MRD, pass: '07:34:30'}, {at: EDG, pass: '07:42'}, {at: NHV, arrive: '07:50:30'}]}
- {id: 2D04, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '07:17'}, {at: HLW, arrive: '07:22:30', depart: '07:23'}, {at: ORV, arrive: '07:29', depart: '07:29:30'}, {at: TNB, arrive: '07:36:30', depart: '07:37'}, {at: MRD, arrive: '07:49', depart: '07:49:30'}, {at: WLF, arrive: '07:56', depart: '07:56:30'}, {at: EDG, arrive: '08:03', depart: '08:03:30'}, {at: PLM, arrive: '08:10:30', depart: '08:11'}, {at: NHV, arrive: '08:17:30'}]}
- {id: 1K04, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '07:17'}, {at: EDG, pass: '07:26'}, {at: MRD, pass: '07:33:30'}, {at: TNB, pass: '07:41:30'}, {at: KGM, arrive: '07:52:30'}]}
- {id: 1P04, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '07:18'}, {at: TNB, arrive: '07:31', depart: '07:32', dwellS: 60}, {at: MRD, arrive: '07:42:30', depart: '07:43:30', dwellS: 60}, {at: EDG, pass: '07:53'}, {at: NHV, arrive: '08:02:30'}]}
- {id: 2U04, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '07:19'}, {at: PLM, arrive: '07:25:30', depart: '07:26'}, {at: EDG, arrive: '07:33', depart: '07:33:30'}, {at: WLF, arrive: '07:40', depart: '07:40:30'}, {at: MRD, arrive: '07:46:30', depart: '07:47'}, {at: TNB, arrive: '07:59', depart: '07:59:30'}, {at: ORV, arrive: '08:06:30', depart: '08:07'}, {at: HLW, arrive: '08:13', depart: '08:13:30'}, {at: KGM, arrive: '08:19'}]}
- {id: 1T04, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '07:20'}, {at: EDG, pass: '07:29:30'}, {at: MRD, arrive: '07:38:30', depart: '07:39:30', dwellS: 60}, {at: TNB, arrive: '07:50', depart: '07:51', dwellS: 60}, {at: KGM, arrive: '08:04:30'}]}
- {id: 1N05, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '07:30'}, {at: TNB, pass: '07:41:30'}, {at: MRD, pass: '07:49:30'}, {at: EDG, pass: '07:57'}, {at: NHV, arrive: '08:05:30'}]}
- {id: 2D05, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '07:32'}, {at: HLW, arrive: '07:37:30', depart: '07:38'}, {at: ORV, arrive: '07:44', depart: '07:44:30'}, {at: TNB, arrive: '07:51:30', depart: '07:52'}, {at: MRD, arrive: '08:04', depart: '08:04:30'}, {at: WLF, arrive: '08:11', depart: '08:11:30'}, {at: EDG, arrive: '08:18', depart: '08:18:30'}, {at: PLM, arrive: '08:25:30', depart: '08:26'}, {at: NHV, arrive: '08:32:30'}]}
- {id: 1K05, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '07:32'}, {at: EDG, pass: '07:41'}, {at: MRD, pass: '07:48:30'}, {at: TNB, pass: '07:56:30'}, {at: KGM, arrive: '08:07:30'}]}
- {id: 1P05, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '07:33'}, {at: TNB, arrive: '07:46', depart: '07:47', dwellS: 60}, {at: MRD, arrive: '07:57:30', depart: '07:58:30', dwellS: 60}, {at: EDG, pass: '08:08'}, {at: NHV, arrive: '08:17:30'}]}
- {id: 2U05, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '07:34'}, {at: PLM, arrive: '07:40:30', depart: '07:41'}, {at: EDG, arrive: '07:48', depart: '07:48:30'}, {at: WLF, arrive: '07:55', depart: '07:55:30'}, {at: MRD, arrive: '08:01:30', depart: '08:02'}, {at: TNB, arrive: '08:14', depart: '08:14:30'}, {at: ORV, arrive: '08:21:30', depart: '08:22'}, {at: HLW, arrive: '08:28', depart: '08:28:30'}, {at: KGM, arrive: '08:34'}]}
- {id: 1T05, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '07:35'}, {at: EDG, pass: '07:44:30'}, {at: MRD, arrive: '07:53:30', depart: '07:54:30', dwellS: 60}, {at: TNB, arrive: '08:05', depart: '08:06', dwellS: 60}, {at: KGM, arrive: '08:19:30'}]}
- {id: 1N06, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '07:45'}, {at: TNB, pass: '07:56:30'}, {at: MRD, pass: '08:04:30'}, {at: EDG, pass: '08:12'}, {at: NHV, arrive: '08:20:30'}]}
- {id: 2D06, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '07:47'}, {at: HLW, arrive: '07:52:30', depart: '07:53'}, {at: ORV, arrive: '07:59', depart: '07:59:30'}, {at: TNB, arrive: '08:06:30', depart: '08:07'}, {at: MRD, arrive: '08:19', depart: '08:19:30'}, {at: WLF, arrive: '08:26', depart: '08:26:30'}, {at: EDG, arrive: '08:33', depart: '08:33:30'}, {at: PLM, arrive: '08:40:30', depart: '08:41'}, {at: NHV, arrive: '08:47:30'}]}
- {id: 1K06, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '07:47'}, {at: EDG, pass: '07:56'}, {at: MRD, pass: '08:03:30'}, {at: TNB, pass: '08:11:30'}, {at: KGM, arrive: '08:22:30'}]}
- {id: 1P06, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '07:48'}, {at: TNB, arrive: '08:01', depart: '08:02', dwellS: 60}, {at: MRD, arrive: '08:12:30', depart: '08:13:30', dwellS: 60}, {at: EDG, pass: '08:23'}, {at: NHV, arrive: '08:32:30'}]}
- {id: 2U06, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '07:49'}, {at: PLM, arrive: '07:55:30', depart: '07:56'}, {at: EDG, arrive: '08:03', depart: '08:03:30'}, {at: WLF, arrive: '08:10', depart: '08:10:30'}, {at: MRD, arrive: '08:16:30', depart: '08:17'}, {at: TNB, arrive: '08:29', depart: '08:29:30'}, {at: ORV, arrive: '08:36:30', depart: '08:37'}, {at: HLW, arrive: '08:43', depart: '08:43:30'}, {at: KGM, arrive: '08:49'}]}
- {id: 1T06, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '07:50'}, {at: EDG, pass: '07:59:30'}, {at: MRD, arrive: '08:08:30', depart: '08:09:30', dwellS: 60}, {at: TNB, arrive: '08:20', depart: '08:21', dwellS: 60}, {at: KGM, arrive: '08:34:30'}]}
- {id: 1N07, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '08:00'}, {at: TNB, pass: '08:11:30'}, {at: MRD, pass: '08:19:30'}, {at: EDG, pass: '08:27'}, {at: NHV, arrive: '08:35:30'}]}
- {id: 2D07, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '08:02'}, {at: HLW, arrive: '08:07:30', depart: '08:08'}, {at: ORV, arrive: '08:14', depart: '08:14:30'}, {at: TNB, arrive: '08:21:30', depart: '08:22'}, {at: MRD, arrive: '08:34', depart: '08:34:30'}, {at: WLF, arrive: '08:41', depart: '08:41:30'}, {at: EDG, arrive: '08:48', depart: '08:48:30'}, {at: PLM, arrive: '08:55:30', depart: '08:56'}, {at: NHV, arrive: '09:02:30'}]}
- {id: 1K07, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '08:02'}, {at: EDG, pass: '08:11'}, {at: MRD, pass: '08:18:30'}, {at: TNB, pass: '08:26:30'}, {at: KGM, arrive: '08:37:30'}]}
- {id: 1P07, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '08:03'}, {at: TNB, arrive: '08:16', depart: '08:17', dwellS: 60}, {at: MRD, arrive: '08:27:30', depart: '08:28:30', dwellS: 60}, {at: EDG, pass: '08:38'}, {at: NHV, arrive: '08:47:30'}]}
- {id: 2U07, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '08:04'}, {at: PLM, arrive: '08:10:30', depart: '08:11'}, {at: EDG, arrive: '08:18', depart: '08:18:30'}, {at: WLF, arrive: '08:25', depart: '08:25:30'}, {at: MRD, arrive: '08:31:30', depart: '08:32'}, {at: TNB, arrive: '08:44', depart: '08:44:30'}, {at: ORV, arrive: '08:51:30', depart: '08:52'}, {at: HLW, arrive: '08:58', depart: '08:58:30'}, {at: KGM, arrive: '09:04'}]}
- {id: 1T07, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '08:05'}, {at: EDG, pass: '08:14:30'}, {at: MRD, arrive: '08:23:30', depart: '08:24:30', dwellS: 60}, {at: TNB, arrive: '08:35', depart: '08:36', dwellS: 60}, {at: KGM, arrive: '08:49:30'}]}
- {id: 1N08, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '08:15'}, {at: TNB, pass: '08:26:30'}, {at: MRD, pass: '08:34:30'}, {at: EDG, pass: '08:42'}, {at: NHV, arrive: '08:50:30'}]}
- {id: 2D08, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '08:17'}, {at: HLW, arrive: '08:22:30', depart: '08:23'}, {at: ORV, arrive: '08:29', depart: '08:29:30'}, {at: TNB, arrive: '08:36:30', depart: '08:37'}, {at: MRD, arrive: '08:49', depart: '08:49:30'}, {at: WLF, arrive: '08:56', depart: '08:56:30'}, {at: EDG, arrive: '09:03', depart: '09:03:30'}, {at: PLM, arrive: '09:10:30', depart: '09:11'}, {at: NHV, arrive: '09:17:30'}]}
- {id: 1K08, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '08:17'}, {at: EDG, pass: '08:26'}, {at: MRD, pass: '08:33:30'}, {at: TNB, pass: '08:41:30'}, {at: KGM, arrive: '08:52:30'}]}
- {id: 1P08, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '08:18'}, {at: TNB, arrive: '08:31', depart: '08:32', dwellS: 60}, {at: MRD, arrive: '08:42:30', depart: '08:43:30', dwellS: 60}, {at: EDG, pass: '08:53'}, {at: NHV, arrive: '09:02:30'}]}
- {id: 2U08, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '08:19'}, {at: PLM, arrive: '08:25:30', depart: '08:26'}, {at: EDG, arrive: '08:33', depart: '08:33:30'}, {at: WLF, arrive: '08:40', depart: '08:40:30'}, {at: MRD, arrive: '08:46:30', depart: '08:47'}, {at: TNB, arrive: '08:59', depart: '08:59:30'}, {at: ORV, arrive: '09:06:30', depart: '09:07'}, {at: HLW, arrive: '09:13', depart: '09:13:30'}, {at: KGM, arrive: '09:19'}]}
- {id: 1T08, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '08:20'}, {at: EDG, pass: '08:29:30'}, {at: MRD, arrive: '08:38:30', depart: '08:39:30', dwellS: 60}, {at: TNB, arrive: '08:50', depart: '08:51', dwellS: 60}, {at: KGM, arrive: '09:04:30'}]}
- {id: 1N09, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '08:30'}, {at: TNB, pass: '08:41:30'}, {at: MRD, pass: '08:49:30'}, {at: EDG, pass: '08:57'}, {at: NHV, arrive: '09:05:30'}]}
- {id: 2D09, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '08:32'}, {at: HLW, arrive: '08:37:30', depart: '08:38'}, {at: ORV, arrive: '08:44', depart: '08:44:30'}, {at: TNB, arrive: '08:51:30', depart: '08:52'}, {at: MRD, arrive: '09:04', depart: '09:04:30'}, {at: WLF, arrive: '09:11', depart: '09:11:30'}, {at: EDG, arrive: '09:18', depart: '09:18:30'}, {at: PLM, arrive: '09:25:30', depart: '09:26'}, {at: NHV, arrive: '09:32:30'}]}
- {id: 1K09, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '08:32'}, {at: EDG, pass: '08:41'}, {at: MRD, pass: '08:48:30'}, {at: TNB, pass: '08:56:30'}, {at: KGM, arrive: '09:07:30'}]}
- {id: 1P09, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '08:33'}, {at: TNB, arrive: '08:46', depart: '08:47', dwellS: 60}, {at: MRD, arrive: '08:57:30', depart: '08:58:30', dwellS: 60}, {at: EDG, pass: '09:08'}, {at: NHV, arrive: '09:17:30'}]}
- {id: 2U09, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '08:34'}, {at: PLM, arrive: '08:40:30', depart: '08:41'}, {at: EDG, arrive: '08:48', depart: '08:48:30'}, {at: WLF, arrive: '08:55', depart: '08:55:30'}, {at: MRD, arrive: '09:01:30', depart: '09:02'}, {at: TNB, arrive: '09:14', depart: '09:14:30'}, {at: ORV, arrive: '09:21:30', depart: '09:22'}, {at: HLW, arrive: '09:28', depart: '09:28:30'}, {at: KGM, arrive: '09:34'}]}
- {id: 1T09, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '08:35'}, {at: EDG, pass: '08:44:30'}, {at: MRD, arrive: '08:53:30', depart: '08:54:30', dwellS: 60}, {at: TNB, arrive: '09:05', depart: '09:06', dwellS: 60}, {at: KGM, arrive: '09:19:30'}]}
- {id: 1N10, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '08:45'}, {at: TNB, pass: '08:56:30'}, {at: MRD, pass: '09:04:30'}, {at: EDG, pass: '09:12'}, {at: NHV, arrive: '09:20:30'}]}
- {id: 2D10, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '08:47'}, {at: HLW, arrive: '08:52:30', depart: '08:53'}, {at: ORV, arrive: '08:59', depart: '08:59:30'}, {at: TNB, arrive: '09:06:30', depart: '09:07'}, {at: MRD, arrive: '09:19', depart: '09:19:30'}, {at: WLF, arrive: '09:26', depart: '09:26:30'}, {at: EDG, arrive: '09:33', depart: '09:33:30'}, {at: PLM, arrive: '09:40:30', depart: '09:41'}, {at: NHV, arrive: '09:47:30'}]}
- {id: 1K10, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '08:47'}, {at: EDG, pass: '08:56'}, {at: MRD, pass: '09:03:30'}, {at: TNB, pass: '09:11:30'}, {at: KGM, arrive: '09:22:30'}]}
- {id: 1P10, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '08:48'}, {at: TNB, arrive: '09:01', depart: '09:02', dwellS: 60}, {at: MRD, arrive: '09:12:30', depart: '09:13:30', dwellS: 60}, {at: EDG, pass: '09:23'}, {at: NHV, arrive: '09:32:30'}]}
- {id: 2U10, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '08:49'}, {at: PLM, arrive: '08:55:30', depart: '08:56'}, {at: EDG, arrive: '09:03', depart: '09:03:30'}, {at: WLF, arrive: '09:10', depart: '09:10:30'}, {at: MRD, arrive: '09:16:30', depart: '09:17'}, {at: TNB, arrive: '09:29', depart: '09:29:30'}, {at: ORV, arrive: '09:36:30', depart: '09:37'}, {at: HLW, arrive: '09:43', depart: '09:43:30'}, {at: KGM, arrive: '09:49'}]}
- {id: 1T10, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '08:50'}, {at: EDG, pass: '08:59:30'}, {at: MRD, arrive: '09:08:30', depart: '09:09:30', dwellS: 60}, {at: TNB, arrive: '09:20', depart: '09:21', dwellS: 60}, {at: KGM, arrive: '09:34:30'}]}
- {id: 1N11, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '09:00'}, {at: TNB, pass: '09:11:30'}, {at: MRD, pass: '09:19:30'}, {at: EDG, pass: '09:27'}, {at: NHV, arrive: '09:35:30'}]}
- {id: 2D11, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '09:02'}, {at: HLW, arrive: '09:07:30', depart: '09:08'}, {at: ORV, arrive: '09:14', depart: '09:14:30'}, {at: TNB, arrive: '09:21:30', depart: '09:22'}, {at: MRD, arrive: '09:34', depart: '09:34:30'}, {at: WLF, arrive: '09:41', depart: '09:41:30'}, {at: EDG, arrive: '09:48', depart: '09:48:30'}, {at: PLM, arrive: '09:55:30', depart: '09:56'}, {at: NHV, arrive: '10:02:30'}]}
- {id: 1K11, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '09:02'}, {at: EDG, pass: '09:11'}, {at: MRD, pass: '09:18:30'}, {at: TNB, pass: '09:26:30'}, {at: KGM, arrive: '09:37:30'}]}
- {id: 1P11, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '09:03'}, {at: TNB, arrive: '09:16', depart: '09:17', dwellS: 60}, {at: MRD, arrive: '09:27:30', depart: '09:28:30', dwellS: 60}, {at: EDG, pass: '09:38'}, {at: NHV, arrive: '09:47:30'}]}
- {id: 2U11, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '09:04'}, {at: PLM, arrive: '09:10:30', depart: '09:11'}, {at: EDG, arrive: '09:18', depart: '09:18:30'}, {at: WLF, arrive: '09:25', depart: '09:25:30'}, {at: MRD, arrive: '09:31:30', depart: '09:32'}, {at: TNB, arrive: '09:44', depart: '09:44:30'}, {at: ORV, arrive: '09:51:30', depart: '09:52'}, {at: HLW, arrive: '09:58', depart: '09:58:30'}, {at: KGM, arrive: '10:04'}]}
- {id: 1T11, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '09:05'}, {at: EDG, pass: '09:14:30'}, {at: MRD, arrive: '09:23:30', depart: '09:24:30', dwellS: 60}, {at: TNB, arrive: '09:35', depart: '09:36', dwellS: 60}, {at: KGM, arrive: '09:49:30'}]}
- {id: 4M02, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '09:14'}, {at: TNB, pass: '09:34:30'}, {at: MRD, pass: '09:50:30'}, {at: EDG, pass: '10:05'}, {at: NHV, pass: '10:20:30'}]}
- {id: 4L02, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '09:16'}, {at: EDG, pass: '09:31:30'}, {at: MRD, pass: '09:46'}, {at: TNB, pass: '10:02'}, {at: KGM, pass: '10:22:30'}]}
- {id: 1N12, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '09:30'}, {at: TNB, pass: '09:41:30'}, {at: MRD, pass: '09:49:30'}, {at: EDG, pass: '09:57'}, {at: NHV, arrive: '10:05:30'}]}
- {id: 2D12, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '09:32'}, {at: HLW, arrive: '09:37:30', depart: '09:38'}, {at: ORV, arrive: '09:44', depart: '09:44:30'}, {at: TNB, arrive: '09:51:30', depart: '09:52'}, {at: MRD, arrive: '10:04', depart: '10:04:30'}, {at: WLF, arrive: '10:11', depart: '10:11:30'}, {at: EDG, arrive: '10:18', depart: '10:18:30'}, {at: PLM, arrive: '10:25:30', depart: '10:26'}, {at: NHV, arrive: '10:32:30'}]}
- {id: 1K12, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '09:32'}, {at: EDG, pass: '09:41'}, {at: MRD, pass: '09:48:30'}, {at: TNB, pass: '09:56:30'}, {at: KGM, arrive: '10:07:30'}]}
- {id: 1P12, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '09:33'}, {at: TNB, arrive: '09:46', depart: '09:47', dwellS: 60}, {at: MRD, arrive: '09:57:30', depart: '09:58:30', dwellS: 60}, {at: EDG, pass: '10:08'}, {at: NHV, arrive: '10:17:30'}]}
- {id: 2U12, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '09:34'}, {at: PLM, arrive: '09:40:30', depart: '09:41'}, {at: EDG, arrive: '09:48', depart: '09:48:30'}, {at: WLF, arrive: '09:55', depart: '09:55:30'}, {at: MRD, arrive: '10:01:30', depart: '10:02'}, {at: TNB, arrive: '10:14', depart: '10:14:30'}, {at: ORV, arrive: '10:21:30', depart: '10:22'}, {at: HLW, arrive: '10:28', depart: '10:28:30'}, {at: KGM, arrive: '10:34'}]}
- {id: 1T12, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '09:35'}, {at: EDG, pass: '09:44:30'}, {at: MRD, arrive: '09:53:30', depart: '09:54:30', dwellS: 60}, {at: TNB, arrive: '10:05', depart: '10:06', dwellS: 60}, {at: KGM, arrive: '10:19:30'}]}
- {id: 1N13, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '10:00'}, {at: TNB, pass: '10:11:30'}, {at: MRD, pass: '10:19:30'}, {at: EDG, pass: '10:27'}, {at: NHV, arrive: '10:35:30'}]}
- {id: 2D13, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '10:02'}, {at: HLW, arrive: '10:07:30', depart: '10:08'}, {at: ORV, arrive: '10:14', depart: '10:14:30'}, {at: TNB, arrive: '10:21:30', depart: '10:22'}, {at: MRD, arrive: '10:34', depart: '10:34:30'}, {at: WLF, arrive: '10:41', depart: '10:41:30'}, {at: EDG, arrive: '10:48', depart: '10:48:30'}, {at: PLM, arrive: '10:55:30', depart: '10:56'}, {at: NHV, arrive: '11:02:30'}]}
- {id: 1K13, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '10:02'}, {at: EDG, pass: '10:11'}, {at: MRD, pass: '10:18:30'}, {at: TNB, pass: '10:26:30'}, {at: KGM, arrive: '10:37:30'}]}
- {id: 1P13, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '10:03'}, {at: TNB, arrive: '10:16', depart: '10:17', dwellS: 60}, {at: MRD, arrive: '10:27:30', depart: '10:28:30', dwellS: 60}, {at: EDG, pass: '10:38'}, {at: NHV, arrive: '10:47:30'}]}
- {id: 2U13, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '10:04'}, {at: PLM, arrive: '10:10:30', depart: '10:11'}, {at: EDG, arrive: '10:18', depart: '10:18:30'}, {at: WLF, arrive: '10:25', depart: '10:25:30'}, {at: MRD, arrive: '10:31:30', depart: '10:32'}, {at: TNB, arrive: '10:44', depart: '10:44:30'}, {at: ORV, arrive: '10:51:30', depart: '10:52'}, {at: HLW, arrive: '10:58', depart: '10:58:30'}, {at: KGM, arrive: '11:04'}]}
- {id: 1T13, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '10:05'}, {at: EDG, pass: '10:14:30'}, {at: MRD, arrive: '10:23:30', depart: '10:24:30', dwellS: 60}, {at: TNB, arrive: '10:35', depart: '10:36', dwellS: 60}, {at: KGM, arrive: '10:49:30'}]}
- {id: 4M03, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '10:14'}, {at: TNB, pass: '10:34:30'}, {at: MRD, pass: '10:50:30'}, {at: EDG, pass: '11:05'}, {at: NHV, pass: '11:20:30'}]}
- {id: 4L03, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '10:16'}, {at: EDG, pass: '10:31:30'}, {at: MRD, pass: '10:46'}, {at: TNB, pass: '11:02'}, {at: KGM, pass: '11:22:30'}]}
- {id: 1N14, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '10:30'}, {at: TNB, pass: '10:41:30'}, {at: MRD, pass: '10:49:30'}, {at: EDG, pass: '10:57'}, {at: NHV, arrive: '11:05:30'}]}
- {id: 2D14, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '10:32'}, {at: HLW, arrive: '10:37:30', depart: '10:38'}, {at: ORV, arrive: '10:44', depart: '10:44:30'}, {at: TNB, arrive: '10:51:30', depart: '10:52'}, {at: MRD, arrive: '11:04', depart: '11:04:30'}, {at: WLF, arrive: '11:11', depart: '11:11:30'}, {at: EDG, arrive: '11:18', depart: '11:18:30'}, {at: PLM, arrive: '11:25:30', depart: '11:26'}, {at: NHV, arrive: '11:32:30'}]}
- {id: 1K14, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '10:32'}, {at: EDG, pass: '10:41'}, {at: MRD, pass: '10:48:30'}, {at: TNB, pass: '10:56:30'}, {at: KGM, arrive: '11:07:30'}]}
- {id: 1P14, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '10:33'}, {at: TNB, arrive: '10:46', depart: '10:47', dwellS: 60}, {at: MRD, arrive: '10:57:30', depart: '10:58:30', dwellS: 60}, {at: EDG, pass: '11:08'}, {at: NHV, arrive: '11:17:30'}]}
- {id: 2U14, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '10:34'}, {at: PLM, arrive: '10:40:30', depart: '10:41'}, {at: EDG, arrive: '10:48', depart: '10:48:30'}, {at: WLF, arrive: '10:55', depart: '10:55:30'}, {at: MRD, arrive: '11:01:30', depart: '11:02'}, {at: TNB, arrive: '11:14', depart: '11:14:30'}, {at: ORV, arrive: '11:21:30', depart: '11:22'}, {at: HLW, arrive: '11:28', depart: '11:28:30'}, {at: KGM, arrive: '11:34'}]}
- {id: 1T14, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '10:35'}, {at: EDG, pass: '10:44:30'}, {at: MRD, arrive: '10:53:30', depart: '10:54:30', dwellS: 60}, {at: TNB, arrive: '11:05', depart: '11:06', dwellS: 60}, {at: KGM, arrive: '11:19:30'}]}
- {id: 1N15, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '11:00'}, {at: TNB, pass: '11:11:30'}, {at: MRD, pass: '11:19:30'}, {at: EDG, pass: '11:27'}, {at: NHV, arrive: '11:35:30'}]}
- {id: 2D15, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '11:02'}, {at: HLW, arrive: '11:07:30', depart: '11:08'}, {at: ORV, arrive: '11:14', depart: '11:14:30'}, {at: TNB, arrive: '11:21:30', depart: '11:22'}, {at: MRD, arrive: '11:34', depart: '11:34:30'}, {at: WLF, arrive: '11:41', depart: '11:41:30'}, {at: EDG, arrive: '11:48', depart: '11:48:30'}, {at: PLM, arrive: '11:55:30', depart: '11:56'}, {at: NHV, arrive: '12:02:30'}]}
- {id: 1K15, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '11:02'}, {at: EDG, pass: '11:11'}, {at: MRD, pass: '11:18:30'}, {at: TNB, pass: '11:26:30'}, {at: KGM, arrive: '11:37:30'}]}
- {id: 1P15, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '11:03'}, {at: TNB, arrive: '11:16', depart: '11:17', dwellS: 60}, {at: MRD, arrive: '11:27:30', depart: '11:28:30', dwellS: 60}, {at: EDG, pass: '11:38'}, {at: NHV, arrive: '11:47:30'}]}
- {id: 2U15, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '11:04'}, {at: PLM, arrive: '11:10:30', depart: '11:11'}, {at: EDG, arrive: '11:18', depart: '11:18:30'}, {at: WLF, arrive: '11:25', depart: '11:25:30'}, {at: MRD, arrive: '11:31:30', depart: '11:32'}, {at: TNB, arrive: '11:44', depart: '11:44:30'}, {at: ORV, arrive: '11:51:30', depart: '11:52'}, {at: HLW, arrive: '11:58', depart: '11:58:30'}, {at: KGM, arrive: '12:04'}]}
- {id: 1T15, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '11:05'}, {at: EDG, pass: '11:14:30'}, {at: MRD, arrive: '11:23:30', depart: '11:24:30', dwellS: 60}, {at: TNB, arrive: '11:35', depart: '11:36', dwellS: 60}, {at: KGM, arrive: '11:49:30'}]}
- {id: 4M04, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '11:14'}, {at: TNB, pass: '11:34:30'}, {at: MRD, pass: '11:50:30'}, {at: EDG, pass: '12:05'}, {at: NHV, pass: '12:20:30'}]}
- {id: 4L04, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '11:16'}, {at: EDG, pass: '11:31:30'}, {at: MRD, pass: '11:46'}, {at: TNB, pass: '12:02'}, {at: KGM, pass: '12:22:30'}]}
- {id: 1N16, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '11:30'}, {at: TNB, pass: '11:41:30'}, {at: MRD, pass: '11:49:30'}, {at: EDG, pass: '11:57'}, {at: NHV, arrive: '12:05:30'}]}
- {id: 2D16, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '11:32'}, {at: HLW, arrive: '11:37:30', depart: '11:38'}, {at: ORV, arrive: '11:44', depart: '11:44:30'}, {at: TNB, arrive: '11:51:30', depart: '11:52'}, {at: MRD, arrive: '12:04', depart: '12:04:30'}, {at: WLF, arrive: '12:11', depart: '12:11:30'}, {at: EDG, arrive: '12:18', depart: '12:18:30'}, {at: PLM, arrive: '12:25:30', depart: '12:26'}, {at: NHV, arrive: '12:32:30'}]}
- {id: 1K16, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '11:32'}, {at: EDG, pass: '11:41'}, {at: MRD, pass: '11:48:30'}, {at: TNB, pass: '11:56:30'}, {at: KGM, arrive: '12:07:30'}]}
- {id: 1P16, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '11:33'}, {at: TNB, arrive: '11:46', depart: '11:47', dwellS: 60}, {at: MRD, arrive: '11:57:30', depart: '11:58:30', dwellS: 60}, {at: EDG, pass: '12:08'}, {at: NHV, arrive: '12:17:30'}]}
- {id: 2U16, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '11:34'}, {at: PLM, arrive: '11:40:30', depart: '11:41'}, {at: EDG, arrive: '11:48', depart: '11:48:30'}, {at: WLF, arrive: '11:55', depart: '11:55:30'}, {at: MRD, arrive: '12:01:30', depart: '12:02'}, {at: TNB, arrive: '12:14', depart: '12:14:30'}, {at: ORV, arrive: '12:21:30', depart: '12:22'}, {at: HLW, arrive: '12:28', depart: '12:28:30'}, {at: KGM, arrive: '12:34'}]}
- {id: 1T16, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '11:35'}, {at: EDG, pass: '11:44:30'}, {at: MRD, arrive: '11:53:30', depart: '11:54:30', dwellS: 60}, {at: TNB, arrive: '12:05', depart: '12:06', dwellS: 60}, {at: KGM, arrive: '12:19:30'}]}
- {id: 1N17, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '12:00'}, {at: TNB, pass: '12:11:30'}, {at: MRD, pass: '12:19:30'}, {at: EDG, pass: '12:27'}, {at: NHV, arrive: '12:35:30'}]}
- {id: 2D17, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '12:02'}, {at: HLW, arrive: '12:07:30', depart: '12:08'}, {at: ORV, arrive: '12:14', depart: '12:14:30'}, {at: TNB, arrive: '12:21:30', depart: '12:22'}, {at: MRD, arrive: '12:34', depart: '12:34:30'}, {at: WLF, arrive: '12:41', depart: '12:41:30'}, {at: EDG, arrive: '12:48', depart: '12:48:30'}, {at: PLM, arrive: '12:55:30', depart: '12:56'}, {at: NHV, arrive: '13:02:30'}]}
- {id: 1K17, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '12:02'}, {at: EDG, pass: '12:11'}, {at: MRD, pass: '12:18:30'}, {at: TNB, pass: '12:26:30'}, {at: KGM, arrive: '12:37:30'}]}
- {id: 1P17, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '12:03'}, {at: TNB, arrive: '12:16', depart: '12:17', dwellS: 60}, {at: MRD, arrive: '12:27:30', depart: '12:28:30', dwellS: 60}, {at: EDG, pass: '12:38'}, {at: NHV, arrive: '12:47:30'}]}
- {id: 2U17, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '12:04'}, {at: PLM, arrive: '12:10:30', depart: '12:11'}, {at: EDG, arrive: '12:18', depart: '12:18:30'}, {at: WLF, arrive: '12:25', depart: '12:25:30'}, {at: MRD, arrive: '12:31:30', depart: '12:32'}, {at: TNB, arrive: '12:44', depart: '12:44:30'}, {at: ORV, arrive: '12:51:30', depart: '12:52'}, {at: HLW, arrive: '12:58', depart: '12:58:30'}, {at: KGM, arrive: '13:04'}]}
- {id: 1T17, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '12:05'}, {at: EDG, pass: '12:14:30'}, {at: MRD, arrive: '12:23:30', depart: '12:24:30', dwellS: 60}, {at: TNB, arrive: '12:35', depart: '12:36', dwellS: 60}, {at: KGM, arrive: '12:49:30'}]}
- {id: 4M05, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '12:14'}, {at: TNB, pass: '12:34:30'}, {at: MRD, pass: '12:50:30'}, {at: EDG, pass: '13:05'}, {at: NHV, pass: '13:20:30'}]}
- {id: 4L05, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '12:16'}, {at: EDG, pass: '12:31:30'}, {at: MRD, pass: '12:46'}, {at: TNB, pass: '13:02'}, {at: KGM, pass: '13:22:30'}]}
- {id: 1N18, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '12:30'}, {at: TNB, pass: '12:41:30'}, {at: MRD, pass: '12:49:30'}, {at: EDG, pass: '12:57'}, {at: NHV, arrive: '13:05:30'}]}
- {id: 2D18, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '12:32'}, {at: HLW, arrive: '12:37:30', depart: '12:38'}, {at: ORV, arrive: '12:44', depart: '12:44:30'}, {at: TNB, arrive: '12:51:30', depart: '12:52'}, {at: MRD, arrive: '13:04', depart: '13:04:30'}, {at: WLF, arrive: '13:11', depart: '13:11:30'}, {at: EDG, arrive: '13:18', depart: '13:18:30'}, {at: PLM, arrive: '13:25:30', depart: '13:26'}, {at: NHV, arrive: '13:32:30'}]}
- {id: 1K18, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '12:32'}, {at: EDG, pass: '12:41'}, {at: MRD, pass: '12:48:30'}, {at: TNB, pass: '12:56:30'}, {at: KGM, arrive: '13:07:30'}]}
- {id: 1P18, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '12:33'}, {at: TNB, arrive: '12:46', depart: '12:47', dwellS: 60}, {at: MRD, arrive: '12:57:30', depart: '12:58:30', dwellS: 60}, {at: EDG, pass: '13:08'}, {at: NHV, arrive: '13:17:30'}]}
- {id: 2U18, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '12:34'}, {at: PLM, arrive: '12:40:30', depart: '12:41'}, {at: EDG, arrive: '12:48', depart: '12:48:30'}, {at: WLF, arrive: '12:55', depart: '12:55:30'}, {at: MRD, arrive: '13:01:30', depart: '13:02'}, {at: TNB, arrive: '13:14', depart: '13:14:30'}, {at: ORV, arrive: '13:21:30', depart: '13:22'}, {at: HLW, arrive: '13:28', depart: '13:28:30'}, {at: KGM, arrive: '13:34'}]}
- {id: 1T18, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '12:35'}, {at: EDG, pass: '12:44:30'}, {at: MRD, arrive: '12:53:30', depart: '12:54:30', dwellS: 60}, {at: TNB, arrive: '13:05', depart: '13:06', dwellS: 60}, {at: KGM, arrive: '13:19:30'}]}
- {id: 1N19, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '13:00'}, {at: TNB, pass: '13:11:30'}, {at: MRD, pass: '13:19:30'}, {at: EDG, pass: '13:27'}, {at: NHV, arrive: '13:35:30'}]}
- {id: 2D19, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '13:02'}, {at: HLW, arrive: '13:07:30', depart: '13:08'}, {at: ORV, arrive: '13:14', depart: '13:14:30'}, {at: TNB, arrive: '13:21:30', depart: '13:22'}, {at: MRD, arrive: '13:34', depart: '13:34:30'}, {at: WLF, arrive: '13:41', depart: '13:41:30'}, {at: EDG, arrive: '13:48', depart: '13:48:30'}, {at: PLM, arrive: '13:55:30', depart: '13:56'}, {at: NHV, arrive: '14:02:30'}]}
- {id: 1K19, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '13:02'}, {at: EDG, pass: '13:11'}, {at: MRD, pass: '13:18:30'}, {at: TNB, pass: '13:26:30'}, {at: KGM, arrive: '13:37:30'}]}
- {id: 1P19, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '13:03'}, {at: TNB, arrive: '13:16', depart: '13:17', dwellS: 60}, {at: MRD, arrive: '13:27:30', depart: '13:28:30', dwellS: 60}, {at: EDG, pass: '13:38'}, {at: NHV, arrive: '13:47:30'}]}
- {id: 2U19, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '13:04'}, {at: PLM, arrive: '13:10:30', depart: '13:11'}, {at: EDG, arrive: '13:18', depart: '13:18:30'}, {at: WLF, arrive: '13:25', depart: '13:25:30'}, {at: MRD, arrive: '13:31:30', depart: '13:32'}, {at: TNB, arrive: '13:44', depart: '13:44:30'}, {at: ORV, arrive: '13:51:30', depart: '13:52'}, {at: HLW, arrive: '13:58', depart: '13:58:30'}, {at: KGM, arrive: '14:04'}]}
- {id: 1T19, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '13:05'}, {at: EDG, pass: '13:14:30'}, {at: MRD, arrive: '13:23:30', depart: '13:24:30', dwellS: 60}, {at: TNB, arrive: '13:35', depart: '13:36', dwellS: 60}, {at: KGM, arrive: '13:49:30'}]}
- {id: 4M06, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '13:14'}, {at: TNB, pass: '13:34:30'}, {at: MRD, pass: '13:50:30'}, {at: EDG, pass: '14:05'}, {at: NHV, pass: '14:20:30'}]}
- {id: 4L06, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '13:16'}, {at: EDG, pass: '13:31:30'}, {at: MRD, pass: '13:46'}, {at: TNB, pass: '14:02'}, {at: KGM, pass: '14:22:30'}]}
- {id: 1N20, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '13:30'}, {at: TNB, pass: '13:41:30'}, {at: MRD, pass: '13:49:30'}, {at: EDG, pass: '13:57'}, {at: NHV, arrive: '14:05:30'}]}
- {id: 2D20, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '13:32'}, {at: HLW, arrive: '13:37:30', depart: '13:38'}, {at: ORV, arrive: '13:44', depart: '13:44:30'}, {at: TNB, arrive: '13:51:30', depart: '13:52'}, {at: MRD, arrive: '14:04', depart: '14:04:30'}, {at: WLF, arrive: '14:11', depart: '14:11:30'}, {at: EDG, arrive: '14:18', depart: '14:18:30'}, {at: PLM, arrive: '14:25:30', depart: '14:26'}, {at: NHV, arrive: '14:32:30'}]}
- {id: 1K20, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '13:32'}, {at: EDG, pass: '13:41'}, {at: MRD, pass: '13:48:30'}, {at: TNB, pass: '13:56:30'}, {at: KGM, arrive: '14:07:30'}]}
- {id: 1P20, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '13:33'}, {at: TNB, arrive: '13:46', depart: '13:47', dwellS: 60}, {at: MRD, arrive: '13:57:30', depart: '13:58:30', dwellS: 60}, {at: EDG, pass: '14:08'}, {at: NHV, arrive: '14:17:30'}]}
- {id: 2U20, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '13:34'}, {at: PLM, arrive: '13:40:30', depart: '13:41'}, {at: EDG, arrive: '13:48', depart: '13:48:30'}, {at: WLF, arrive: '13:55', depart: '13:55:30'}, {at: MRD, arrive: '14:01:30', depart: '14:02'}, {at: TNB, arrive: '14:14', depart: '14:14:30'}, {at: ORV, arrive: '14:21:30', depart: '14:22'}, {at: HLW, arrive: '14:28', depart: '14:28:30'}, {at: KGM, arrive: '14:34'}]}
- {id: 1T20, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '13:35'}, {at: EDG, pass: '13:44:30'}, {at: MRD, arrive: '13:53:30', depart: '13:54:30', dwellS: 60}, {at: TNB, arrive: '14:05', depart: '14:06', dwellS: 60}, {at: KGM, arrive: '14:19:30'}]}
- {id: 1N21, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '14:00'}, {at: TNB, pass: '14:11:30'}, {at: MRD, pass: '14:19:30'}, {at: EDG, pass: '14:27'}, {at: NHV, arrive: '14:35:30'}]}
- {id: 2D21, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '14:02'}, {at: HLW, arrive: '14:07:30', depart: '14:08'}, {at: ORV, arrive: '14:14', depart: '14:14:30'}, {at: TNB, arrive: '14:21:30', depart: '14:22'}, {at: MRD, arrive: '14:34', depart: '14:34:30'}, {at: WLF, arrive: '14:41', depart: '14:41:30'}, {at: EDG, arrive: '14:48', depart: '14:48:30'}, {at: PLM, arrive: '14:55:30', depart: '14:56'}, {at: NHV, arrive: '15:02:30'}]}
- {id: 1K21, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '14:02'}, {at: EDG, pass: '14:11'}, {at: MRD, pass: '14:18:30'}, {at: TNB, pass: '14:26:30'}, {at: KGM, arrive: '14:37:30'}]}
- {id: 1P21, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '14:03'}, {at: TNB, arrive: '14:16', depart: '14:17', dwellS: 60}, {at: MRD, arrive: '14:27:30', depart: '14:28:30', dwellS: 60}, {at: EDG, pass: '14:38'}, {at: NHV, arrive: '14:47:30'}]}
- {id: 2U21, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '14:04'}, {at: PLM, arrive: '14:10:30', depart: '14:11'}, {at: EDG, arrive: '14:18', depart: '14:18:30'}, {at: WLF, arrive: '14:25', depart: '14:25:30'}, {at: MRD, arrive: '14:31:30', depart: '14:32'}, {at: TNB, arrive: '14:44', depart: '14:44:30'}, {at: ORV, arrive: '14:51:30', depart: '14:52'}, {at: HLW, arrive: '14:58', depart: '14:58:30'}, {at: KGM, arrive: '15:04'}]}
- {id: 1T21, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '14:05'}, {at: EDG, pass: '14:14:30'}, {at: MRD, arrive: '14:23:30', depart: '14:24:30', dwellS: 60}, {at: TNB, arrive: '14:35', depart: '14:36', dwellS: 60}, {at: KGM, arrive: '14:49:30'}]}
- {id: 4M07, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '14:14'}, {at: TNB, pass: '14:34:30'}, {at: MRD, pass: '14:50:30'}, {at: EDG, pass: '15:05'}, {at: NHV, pass: '15:20:30'}]}
- {id: 4L07, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '14:16'}, {at: EDG, pass: '14:31:30'}, {at: MRD, pass: '14:46'}, {at: TNB, pass: '15:02'}, {at: KGM, pass: '15:22:30'}]}
- {id: 1N22, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '14:30'}, {at: TNB, pass: '14:41:30'}, {at: MRD, pass: '14:49:30'}, {at: EDG, pass: '14:57'}, {at: NHV, arrive: '15:05:30'}]}
- {id: 2D22, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '14:32'}, {at: HLW, arrive: '14:37:30', depart: '14:38'}, {at: ORV, arrive: '14:44', depart: '14:44:30'}, {at: TNB, arrive: '14:51:30', depart: '14:52'}, {at: MRD, arrive: '15:04', depart: '15:04:30'}, {at: WLF, arrive: '15:11', depart: '15:11:30'}, {at: EDG, arrive: '15:18', depart: '15:18:30'}, {at: PLM, arrive: '15:25:30', depart: '15:26'}, {at: NHV, arrive: '15:32:30'}]}
- {id: 1K22, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '14:32'}, {at: EDG, pass: '14:41'}, {at: MRD, pass: '14:48:30'}, {at: TNB, pass: '14:56:30'}, {at: KGM, arrive: '15:07:30'}]}
- {id: 1P22, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '14:33'}, {at: TNB, arrive: '14:46', depart: '14:47', dwellS: 60}, {at: MRD, arrive: '14:57:30', depart: '14:58:30', dwellS: 60}, {at: EDG, pass: '15:08'}, {at: NHV, arrive: '15:17:30'}]}
- {id: 2U22, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '14:34'}, {at: PLM, arrive: '14:40:30', depart: '14:41'}, {at: EDG, arrive: '14:48', depart: '14:48:30'}, {at: WLF, arrive: '14:55', depart: '14:55:30'}, {at: MRD, arrive: '15:01:30', depart: '15:02'}, {at: TNB, arrive: '15:14', depart: '15:14:30'}, {at: ORV, arrive: '15:21:30', depart: '15:22'}, {at: HLW, arrive: '15:28', depart: '15:28:30'}, {at: KGM, arrive: '15:34'}]}
- {id: 1T22, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '14:35'}, {at: EDG, pass: '14:44:30'}, {at: MRD, arrive: '14:53:30', depart: '14:54:30', dwellS: 60}, {at: TNB, arrive: '15:05', depart: '15:06', dwellS: 60}, {at: KGM, arrive: '15:19:30'}]}
- {id: 1N23, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '15:00'}, {at: TNB, pass: '15:11:30'}, {at: MRD, pass: '15:19:30'}, {at: EDG, pass: '15:27'}, {at: NHV, arrive: '15:35:30'}]}
- {id: 2D23, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '15:02'}, {at: HLW, arrive: '15:07:30', depart: '15:08'}, {at: ORV, arrive: '15:14', depart: '15:14:30'}, {at: TNB, arrive: '15:21:30', depart: '15:22'}, {at: MRD, arrive: '15:34', depart: '15:34:30'}, {at: WLF, arrive: '15:41', depart: '15:41:30'}, {at: EDG, arrive: '15:48', depart: '15:48:30'}, {at: PLM, arrive: '15:55:30', depart: '15:56'}, {at: NHV, arrive: '16:02:30'}]}
- {id: 1K23, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '15:02'}, {at: EDG, pass: '15:11'}, {at: MRD, pass: '15:18:30'}, {at: TNB, pass: '15:26:30'}, {at: KGM, arrive: '15:37:30'}]}
- {id: 1P23, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '15:03'}, {at: TNB, arrive: '15:16', depart: '15:17', dwellS: 60}, {at: MRD, arrive: '15:27:30', depart: '15:28:30', dwellS: 60}, {at: EDG, pass: '15:38'}, {at: NHV, arrive: '15:47:30'}]}
- {id: 2U23, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '15:04'}, {at: PLM, arrive: '15:10:30', depart: '15:11'}, {at: EDG, arrive: '15:18', depart: '15:18:30'}, {at: WLF, arrive: '15:25', depart: '15:25:30'}, {at: MRD, arrive: '15:31:30', depart: '15:32'}, {at: TNB, arrive: '15:44', depart: '15:44:30'}, {at: ORV, arrive: '15:51:30', depart: '15:52'}, {at: HLW, arrive: '15:58', depart: '15:58:30'}, {at: KGM, arrive: '16:04'}]}
- {id: 1T23, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '15:05'}, {at: EDG, pass: '15:14:30'}, {at: MRD, arrive: '15:23:30', depart: '15:24:30', dwellS: 60}, {at: TNB, arrive: '15:35', depart: '15:36', dwellS: 60}, {at: KGM, arrive: '15:49:30'}]}
- {id: 4M08, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '15:14'}, {at: TNB, pass: '15:34:30'}, {at: MRD, pass: '15:50:30'}, {at: EDG, pass: '16:05'}, {at: NHV, pass: '16:20:30'}]}
- {id: 4L08, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '15:16'}, {at: EDG, pass: '15:31:30'}, {at: MRD, pass: '15:46'}, {at: TNB, pass: '16:02'}, {at: KGM, pass: '16:22:30'}]}
- {id: 1N24, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '15:30'}, {at: TNB, pass: '15:41:30'}, {at: MRD, pass: '15:49:30'}, {at: EDG, pass: '15:57'}, {at: NHV, arrive: '16:05:30'}]}
- {id: 2D24, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '15:32'}, {at: HLW, arrive: '15:37:30', depart: '15:38'}, {at: ORV, arrive: '15:44', depart: '15:44:30'}, {at: TNB, arrive: '15:51:30', depart: '15:52'}, {at: MRD, arrive: '16:04', depart: '16:04:30'}, {at: WLF, arrive: '16:11', depart: '16:11:30'}, {at: EDG, arrive: '16:18', depart: '16:18:30'}, {at: PLM, arrive: '16:25:30', depart: '16:26'}, {at: NHV, arrive: '16:32:30'}]}
- {id: 1K24, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '15:32'}, {at: EDG, pass: '15:41'}, {at: MRD, pass: '15:48:30'}, {at: TNB, pass: '15:56:30'}, {at: KGM, arrive: '16:07:30'}]}
- {id: 1P24, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '15:33'}, {at: TNB, arrive: '15:46', depart: '15:47', dwellS: 60}, {at: MRD, arrive: '15:57:30', depart: '15:58:30', dwellS: 60}, {at: EDG, pass: '16:08'}, {at: NHV, arrive: '16:17:30'}]}
- {id: 2U24, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '15:34'}, {at: PLM, arrive: '15:40:30', depart: '15:41'}, {at: EDG, arrive: '15:48', depart: '15:48:30'}, {at: WLF, arrive: '15:55', depart: '15:55:30'}, {at: MRD, arrive: '16:01:30', depart: '16:02'}, {at: TNB, arrive: '16:14', depart: '16:14:30'}, {at: ORV, arrive: '16:21:30', depart: '16:22'}, {at: HLW, arrive: '16:28', depart: '16:28:30'}, {at: KGM, arrive: '16:34'}]}
- {id: 1T24, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '15:35'}, {at: EDG, pass: '15:44:30'}, {at: MRD, arrive: '15:53:30', depart: '15:54:30', dwellS: 60}, {at: TNB, arrive: '16:05', depart: '16:06', dwellS: 60}, {at: KGM, arrive: '16:19:30'}]}
- {id: 1N25, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '16:00'}, {at: TNB, pass: '16:11:30'}, {at: MRD, pass: '16:19:30'}, {at: EDG, pass: '16:27'}, {at: NHV, arrive: '16:35:30'}]}
- {id: 2D25, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '16:02'}, {at: HLW, arrive: '16:07:30', depart: '16:08'}, {at: ORV, arrive: '16:14', depart: '16:14:30'}, {at: TNB, arrive: '16:21:30', depart: '16:22'}, {at: MRD, arrive: '16:34', depart: '16:34:30'}, {at: WLF, arrive: '16:41', depart: '16:41:30'}, {at: EDG, arrive: '16:48', depart: '16:48:30'}, {at: PLM, arrive: '16:55:30', depart: '16:56'}, {at: NHV, arrive: '17:02:30'}]}
- {id: 1K25, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '16:02'}, {at: EDG, pass: '16:11'}, {at: MRD, pass: '16:18:30'}, {at: TNB, pass: '16:26:30'}, {at: KGM, arrive: '16:37:30'}]}
- {id: 1P25, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '16:03'}, {at: TNB, arrive: '16:16', depart: '16:17', dwellS: 60}, {at: MRD, arrive: '16:27:30', depart: '16:28:30', dwellS: 60}, {at: EDG, pass: '16:38'}, {at: NHV, arrive: '16:47:30'}]}
- {id: 2U25, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '16:04'}, {at: PLM, arrive: '16:10:30', depart: '16:11'}, {at: EDG, arrive: '16:18', depart: '16:18:30'}, {at: WLF, arrive: '16:25', depart: '16:25:30'}, {at: MRD, arrive: '16:31:30', depart: '16:32'}, {at: TNB, arrive: '16:44', depart: '16:44:30'}, {at: ORV, arrive: '16:51:30', depart: '16:52'}, {at: HLW, arrive: '16:58', depart: '16:58:30'}, {at: KGM, arrive: '17:04'}]}
- {id: 1T25, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '16:05'}, {at: EDG, pass: '16:14:30'}, {at: MRD, arrive: '16:23:30', depart: '16:24:30', dwellS: 60}, {at: TNB, arrive: '16:35', depart: '16:36', dwellS: 60}, {at: KGM, arrive: '16:49:30'}]}
- {id: 4M09, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '16:14'}, {at: TNB, pass: '16:34:30'}, {at: MRD, pass: '16:50:30'}, {at: EDG, pass: '17:05'}, {at: NHV, pass: '17:20:30'}]}
- {id: 4L09, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '16:16'}, {at: EDG, pass: '16:31:30'}, {at: MRD, pass: '16:46'}, {at: TNB, pass: '17:02'}, {at: KGM, pass: '17:22:30'}]}
- {id: 1N26, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '16:30'}, {at: TNB, pass: '16:41:30'}, {at: MRD, pass: '16:49:30'}, {at: EDG, pass: '16:57'}, {at: NHV, arrive: '17:05:30'}]}
- {id: 2D26, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '16:32'}, {at: HLW, arrive: '16:37:30', depart: '16:38'}, {at: ORV, arrive: '16:44', depart: '16:44:30'}, {at: TNB, arrive: '16:51:30', depart: '16:52'}, {at: MRD, arrive: '17:04', depart: '17:04:30'}, {at: WLF, arrive: '17:11', depart: '17:11:30'}, {at: EDG, arrive: '17:18', depart: '17:18:30'}, {at: PLM, arrive: '17:25:30', depart: '17:26'}, {at: NHV, arrive: '17:32:30'}]}
- {id: 1K26, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '16:32'}, {at: EDG, pass: '16:41'}, {at: MRD, pass: '16:48:30'}, {at: TNB, pass: '16:56:30'}, {at: KGM, arrive: '17:07:30'}]}
- {id: 1P26, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '16:33'}, {at: TNB, arrive: '16:46', depart: '16:47', dwellS: 60}, {at: MRD, arrive: '16:57:30', depart: '16:58:30', dwellS: 60}, {at: EDG, pass: '17:08'}, {at: NHV, arrive: '17:17:30'}]}
- {id: 2U26, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '16:34'}, {at: PLM, arrive: '16:40:30', depart: '16:41'}, {at: EDG, arrive: '16:48', depart: '16:48:30'}, {at: WLF, arrive: '16:55', depart: '16:55:30'}, {at: MRD, arrive: '17:01:30', depart: '17:02'}, {at: TNB, arrive: '17:14', depart: '17:14:30'}, {at: ORV, arrive: '17:21:30', depart: '17:22'}, {at: HLW, arrive: '17:28', depart: '17:28:30'}, {at: KGM, arrive: '17:34'}]}
- {id: 1T26, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '16:35'}, {at: EDG, pass: '16:44:30'}, {at: MRD, arrive: '16:53:30', depart: '16:54:30', dwellS: 60}, {at: TNB, arrive: '17:05', depart: '17:06', dwellS: 60}, {at: KGM, arrive: '17:19:30'}]}
- {id: 1N27, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '17:00'}, {at: TNB, pass: '17:11:30'}, {at: MRD, pass: '17:19:30'}, {at: EDG, pass: '17:27'}, {at: NHV, arrive: '17:35:30'}]}
- {id: 2D27, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '17:02'}, {at: HLW, arrive: '17:07:30', depart: '17:08'}, {at: ORV, arrive: '17:14', depart: '17:14:30'}, {at: TNB, arrive: '17:21:30', depart: '17:22'}, {at: MRD, arrive: '17:34', depart: '17:34:30'}, {at: WLF, arrive: '17:41', depart: '17:41:30'}, {at: EDG, arrive: '17:48', depart: '17:48:30'}, {at: PLM, arrive: '17:55:30', depart: '17:56'}, {at: NHV, arrive: '18:02:30'}]}
- {id: 1K27, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '17:02'}, {at: EDG, pass: '17:11'}, {at: MRD, pass: '17:18:30'}, {at: TNB, pass: '17:26:30'}, {at: KGM, arrive: '17:37:30'}]}
- {id: 1P27, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '17:03'}, {at: TNB, arrive: '17:16', depart: '17:17', dwellS: 60}, {at: MRD, arrive: '17:27:30', depart: '17:28:30', dwellS: 60}, {at: EDG, pass: '17:38'}, {at: NHV, arrive: '17:47:30'}]}
- {id: 2U27, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '17:04'}, {at: PLM, arrive: '17:10:30', depart: '17:11'}, {at: EDG, arrive: '17:18', depart: '17:18:30'}, {at: WLF, arrive: '17:25', depart: '17:25:30'}, {at: MRD, arrive: '17:31:30', depart: '17:32'}, {at: TNB, arrive: '17:44', depart: '17:44:30'}, {at: ORV, arrive: '17:51:30', depart: '17:52'}, {at: HLW, arrive: '17:58', depart: '17:58:30'}, {at: KGM, arrive: '18:04'}]}
- {id: 1T27, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '17:05'}, {at: EDG, pass: '17:14:30'}, {at: MRD, arrive: '17:23:30', depart: '17:24:30', dwellS: 60}, {at: TNB, arrive: '17:35', depart: '17:36', dwellS: 60}, {at: KGM, arrive: '17:49:30'}]}
- {id: 1N28, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '17:15'}, {at: TNB, pass: '17:26:30'}, {at: MRD, pass: '17:34:30'}, {at: EDG, pass: '17:42'}, {at: NHV, arrive: '17:50:30'}]}
- {id: 2D28, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '17:17'}, {at: HLW, arrive: '17:22:30', depart: '17:23'}, {at: ORV, arrive: '17:29', depart: '17:29:30'}, {at: TNB, arrive: '17:36:30', depart: '17:37'}, {at: MRD, arrive: '17:49', depart: '17:49:30'}, {at: WLF, arrive: '17:56', depart: '17:56:30'}, {at: EDG, arrive: '18:03', depart: '18:03:30'}, {at: PLM, arrive: '18:10:30', depart: '18:11'}, {at: NHV, arrive: '18:17:30'}]}
- {id: 1K28, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '17:17'}, {at: EDG, pass: '17:26'}, {at: MRD, pass: '17:33:30'}, {at: TNB, pass: '17:41:30'}, {at: KGM, arrive: '17:52:30'}]}
- {id: 1P28, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '17:18'}, {at: TNB, arrive: '17:31', depart: '17:32', dwellS: 60}, {at: MRD, arrive: '17:42:30', depart: '17:43:30', dwellS: 60}, {at: EDG, pass: '17:53'}, {at: NHV, arrive: '18:02:30'}]}
- {id: 2U28, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '17:19'}, {at: PLM, arrive: '17:25:30', depart: '17:26'}, {at: EDG, arrive: '17:33', depart: '17:33:30'}, {at: WLF, arrive: '17:40', depart: '17:40:30'}, {at: MRD, arrive: '17:46:30', depart: '17:47'}, {at: TNB, arrive: '17:59', depart: '17:59:30'}, {at: ORV, arrive: '18:06:30', depart: '18:07'}, {at: HLW, arrive: '18:13', depart: '18:13:30'}, {at: KGM, arrive: '18:19'}]}
- {id: 1T28, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '17:20'}, {at: EDG, pass: '17:29:30'}, {at: MRD, arrive: '17:38:30', depart: '17:39:30', dwellS: 60}, {at: TNB, arrive: '17:50', depart: '17:51', dwellS: 60}, {at: KGM, arrive: '18:04:30'}]}
- {id: 1N29, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '17:30'}, {at: TNB, pass: '17:41:30'}, {at: MRD, pass: '17:49:30'}, {at: EDG, pass: '17:57'}, {at: NHV, arrive: '18:05:30'}]}
- {id: 2D29, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '17:32'}, {at: HLW, arrive: '17:37:30', depart: '17:38'}, {at: ORV, arrive: '17:44', depart: '17:44:30'}, {at: TNB, arrive: '17:51:30', depart: '17:52'}, {at: MRD, arrive: '18:04', depart: '18:04:30'}, {at: WLF, arrive: '18:11', depart: '18:11:30'}, {at: EDG, arrive: '18:18', depart: '18:18:30'}, {at: PLM, arrive: '18:25:30', depart: '18:26'}, {at: NHV, arrive: '18:32:30'}]}
- {id: 1K29, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '17:32'}, {at: EDG, pass: '17:41'}, {at: MRD, pass: '17:48:30'}, {at: TNB, pass: '17:56:30'}, {at: KGM, arrive: '18:07:30'}]}
- {id: 1P29, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '17:33'}, {at: TNB, arrive: '17:46', depart: '17:47', dwellS: 60}, {at: MRD, arrive: '17:57:30', depart: '17:58:30', dwellS: 60}, {at: EDG, pass: '18:08'}, {at: NHV, arrive: '18:17:30'}]}
- {id: 2U29, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '17:34'}, {at: PLM, arrive: '17:40:30', depart: '17:41'}, {at: EDG, arrive: '17:48', depart: '17:48:30'}, {at: WLF, arrive: '17:55', depart: '17:55:30'}, {at: MRD, arrive: '18:01:30', depart: '18:02'}, {at: TNB, arrive: '18:14', depart: '18:14:30'}, {at: ORV, arrive: '18:21:30', depart: '18:22'}, {at: HLW, arrive: '18:28', depart: '18:28:30'}, {at: KGM, arrive: '18:34'}]}
- {id: 1T29, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '17:35'}, {at: EDG, pass: '17:44:30'}, {at: MRD, arrive: '17:53:30', depart: '17:54:30', dwellS: 60}, {at: TNB, arrive: '18:05', depart: '18:06', dwellS: 60}, {at: KGM, arrive: '18:19:30'}]}
- {id: 1N30, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '17:45'}, {at: TNB, pass: '17:56:30'}, {at: MRD, pass: '18:04:30'}, {at: EDG, pass: '18:12'}, {at: NHV, arrive: '18:20:30'}]}
- {id: 2D30, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '17:47'}, {at: HLW, arrive: '17:52:30', depart: '17:53'}, {at: ORV, arrive: '17:59', depart: '17:59:30'}, {at: TNB, arrive: '18:06:30', depart: '18:07'}, {at: MRD, arrive: '18:19', depart: '18:19:30'}, {at: WLF, arrive: '18:26', depart: '18:26:30'}, {at: EDG, arrive: '18:33', depart: '18:33:30'}, {at: PLM, arrive: '18:40:30', depart: '18:41'}, {at: NHV, arrive: '18:47:30'}]}
- {id: 1K30, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '17:47'}, {at: EDG, pass: '17:56'}, {at: MRD, pass: '18:03:30'}, {at: TNB, pass: '18:11:30'}, {at: KGM, arrive: '18:22:30'}]}
- {id: 1P30, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '17:48'}, {at: TNB, arrive: '18:01', depart: '18:02', dwellS: 60}, {at: MRD, arrive: '18:12:30', depart: '18:13:30', dwellS: 60}, {at: EDG, pass: '18:23'}, {at: NHV, arrive: '18:32:30'}]}
- {id: 2U30, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '17:49'}, {at: PLM, arrive: '17:55:30', depart: '17:56'}, {at: EDG, arrive: '18:03', depart: '18:03:30'}, {at: WLF, arrive: '18:10', depart: '18:10:30'}, {at: MRD, arrive: '18:16:30', depart: '18:17'}, {at: TNB, arrive: '18:29', depart: '18:29:30'}, {at: ORV, arrive: '18:36:30', depart: '18:37'}, {at: HLW, arrive: '18:43', depart: '18:43:30'}, {at: KGM, arrive: '18:49'}]}
- {id: 1T30, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '17:50'}, {at: EDG, pass: '17:59:30'}, {at: MRD, arrive: '18:08:30', depart: '18:09:30', dwellS: 60}, {at: TNB, arrive: '18:20', depart: '18:21', dwellS: 60}, {at: KGM, arrive: '18:34:30'}]}
- {id: 1N31, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '18:00'}, {at: TNB, pass: '18:11:30'}, {at: MRD, pass: '18:19:30'}, {at: EDG, pass: '18:27'}, {at: NHV, arrive: '18:35:30'}]}
- {id: 2D31, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '18:02'}, {at: HLW, arrive: '18:07:30', depart: '18:08'}, {at: ORV, arrive: '18:14', depart: '18:14:30'}, {at: TNB, arrive: '18:21:30', depart: '18:22'}, {at: MRD, arrive: '18:34', depart: '18:34:30'}, {at: WLF, arrive: '18:41', depart: '18:41:30'}, {at: EDG, arrive: '18:48', depart: '18:48:30'}, {at: PLM, arrive: '18:55:30', depart: '18:56'}, {at: NHV, arrive: '19:02:30'}]}
- {id: 1K31, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '18:02'}, {at: EDG, pass: '18:11'}, {at: MRD, pass: '18:18:30'}, {at: TNB, pass: '18:26:30'}, {at: KGM, arrive: '18:37:30'}]}
- {id: 1P31, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '18:03'}, {at: TNB, arrive: '18:16', depart: '18:17', dwellS: 60}, {at: MRD, arrive: '18:27:30', depart: '18:28:30', dwellS: 60}, {at: EDG, pass: '18:38'}, {at: NHV, arrive: '18:47:30'}]}
- {id: 2U31, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '18:04'}, {at: PLM, arrive: '18:10:30', depart: '18:11'}, {at: EDG, arrive: '18:18', depart: '18:18:30'}, {at: WLF, arrive: '18:25', depart: '18:25:30'}, {at: MRD, arrive: '18:31:30', depart: '18:32'}, {at: TNB, arrive: '18:44', depart: '18:44:30'}, {at: ORV, arrive: '18:51:30', depart: '18:52'}, {at: HLW, arrive: '18:58', depart: '18:58:30'}, {at: KGM, arrive: '19:04'}]}
- {id: 1T31, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '18:05'}, {at: EDG, pass: '18:14:30'}, {at: MRD, arrive: '18:23:30', depart: '18:24:30', dwellS: 60}, {at: TNB, arrive: '18:35', depart: '18:36', dwellS: 60}, {at: KGM, arrive: '18:49:30'}]}
- {id: 1N32, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '18:15'}, {at: TNB, pass: '18:26:30'}, {at: MRD, pass: '18:34:30'}, {at: EDG, pass: '18:42'}, {at: NHV, arrive: '18:50:30'}]}
- {id: 2D32, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '18:17'}, {at: HLW, arrive: '18:22:30', depart: '18:23'}, {at: ORV, arrive: '18:29', depart: '18:29:30'}, {at: TNB, arrive: '18:36:30', depart: '18:37'}, {at: MRD, arrive: '18:49', depart: '18:49:30'}, {at: WLF, arrive: '18:56', depart: '18:56:30'}, {at: EDG, arrive: '19:03', depart: '19:03:30'}, {at: PLM, arrive: '19:10:30', depart: '19:11'}, {at: NHV, arrive: '19:17:30'}]}
- {id: 1K32, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '18:17'}, {at: EDG, pass: '18:26'}, {at: MRD, pass: '18:33:30'}, {at: TNB, pass: '18:41:30'}, {at: KGM, arrive: '18:52:30'}]}
- {id: 1P32, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '18:18'}, {at: TNB, arrive: '18:31', depart: '18:32', dwellS: 60}, {at: MRD, arrive: '18:42:30', depart: '18:43:30', dwellS: 60}, {at: EDG, pass: '18:53'}, {at: NHV, arrive: '19:02:30'}]}
- {id: 2U32, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '18:19'}, {at: PLM, arrive: '18:25:30', depart: '18:26'}, {at: EDG, arrive: '18:33', depart: '18:33:30'}, {at: WLF, arrive: '18:40', depart: '18:40:30'}, {at: MRD, arrive: '18:46:30', depart: '18:47'}, {at: TNB, arrive: '18:59', depart: '18:59:30'}, {at: ORV, arrive: '19:06:30', depart: '19:07'}, {at: HLW, arrive: '19:13', depart: '19:13:30'}, {at: KGM, arrive: '19:19'}]}
- {id: 1T32, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '18:20'}, {at: EDG, pass: '18:29:30'}, {at: MRD, arrive: '18:38:30', depart: '18:39:30', dwellS: 60}, {at: TNB, arrive: '18:50', depart: '18:51', dwellS: 60}, {at: KGM, arrive: '19:04:30'}]}
- {id: 1N33, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '18:30'}, {at: TNB, pass: '18:41:30'}, {at: MRD, pass: '18:49:30'}, {at: EDG, pass: '18:57'}, {at: NHV, arrive: '19:05:30'}]}
- {id: 2D33, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '18:32'}, {at: HLW, arrive: '18:37:30', depart: '18:38'}, {at: ORV, arrive: '18:44', depart: '18:44:30'}, {at: TNB, arrive: '18:51:30', depart: '18:52'}, {at: MRD, arrive: '19:04', depart: '19:04:30'}, {at: WLF, arrive: '19:11', depart: '19:11:30'}, {at: EDG, arrive: '19:18', depart: '19:18:30'}, {at: PLM, arrive: '19:25:30', depart: '19:26'}, {at: NHV, arrive: '19:32:30'}]}
- {id: 1K33, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '18:32'}, {at: EDG, pass: '18:41'}, {at: MRD, pass: '18:48:30'}, {at: TNB, pass: '18:56:30'}, {at: KGM, arrive: '19:07:30'}]}
- {id: 1P33, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '18:33'}, {at: TNB, arrive: '18:46', depart: '18:47', dwellS: 60}, {at: MRD, arrive: '18:57:30', depart: '18:58:30', dwellS: 60}, {at: EDG, pass: '19:08'}, {at: NHV, arrive: '19:17:30'}]}
- {id: 2U33, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '18:34'}, {at: PLM, arrive: '18:40:30', depart: '18:41'}, {at: EDG, arrive: '18:48', depart: '18:48:30'}, {at: WLF, arrive: '18:55', depart: '18:55:30'}, {at: MRD, arrive: '19:01:30', depart: '19:02'}, {at: TNB, arrive: '19:14', depart: '19:14:30'}, {at: ORV, arrive: '19:21:30', depart: '19:22'}, {at: HLW, arrive: '19:28', depart: '19:28:30'}, {at: KGM, arrive: '19:34'}]}
- {id: 1T33, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '18:35'}, {at: EDG, pass: '18:44:30'}, {at: MRD, arrive: '18:53:30', depart: '18:54:30', dwellS: 60}, {at: TNB, arrive: '19:05', depart: '19:06', dwellS: 60}, {at: KGM, arrive: '19:19:30'}]}
- {id: 1N34, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '18:45'}, {at: TNB, pass: '18:56:30'}, {at: MRD, pass: '19:04:30'}, {at: EDG, pass: '19:12'}, {at: NHV, arrive: '19:20:30'}]}
- {id: 2D34, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '18:47'}, {at: HLW, arrive: '18:52:30', depart: '18:53'}, {at: ORV, arrive: '18:59', depart: '18:59:30'}, {at: TNB, arrive: '19:06:30', depart: '19:07'}, {at: MRD, arrive: '19:19', depart: '19:19:30'}, {at: WLF, arrive: '19:26', depart: '19:26:30'}, {at: EDG, arrive: '19:33', depart: '19:33:30'}, {at: PLM, arrive: '19:40:30', depart: '19:41'}, {at: NHV, arrive: '19:47:30'}]}
- {id: 1K34, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '18:47'}, {at: EDG, pass: '18:56'}, {at: MRD, pass: '19:03:30'}, {at: TNB, pass: '19:11:30'}, {at: KGM, arrive: '19:22:30'}]}
- {id: 1P34, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '18:48'}, {at: TNB, arrive: '19:01', depart: '19:02', dwellS: 60}, {at: MRD, arrive: '19:12:30', depart: '19:13:30', dwellS: 60}, {at: EDG, pass: '19:23'}, {at: NHV, arrive: '19:32:30'}]}
- {id: 2U34, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '18:49'}, {at: PLM, arrive: '18:55:30', depart: '18:56'}, {at: EDG, arrive: '19:03', depart: '19:03:30'}, {at: WLF, arrive: '19:10', depart: '19:10:30'}, {at: MRD, arrive: '19:16:30', depart: '19:17'}, {at: TNB, arrive: '19:29', depart: '19:29:30'}, {at: ORV, arrive: '19:36:30', depart: '19:37'}, {at: HLW, arrive: '19:43', depart: '19:43:30'}, {at: KGM, arrive: '19:49'}]}
- {id: 1T34, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '18:50'}, {at: EDG, pass: '18:59:30'}, {at: MRD, arrive: '19:08:30', depart: '19:09:30', dwellS: 60}, {at: TNB, arrive: '19:20', depart: '19:21', dwellS: 60}, {at: KGM, arrive: '19:34:30'}]}
- {id: 1N35, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '19:00'}, {at: TNB, pass: '19:11:30'}, {at: MRD, pass: '19:19:30'}, {at: EDG, pass: '19:27'}, {at: NHV, arrive: '19:35:30'}]}
- {id: 2D35, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '19:02'}, {at: HLW, arrive: '19:07:30', depart: '19:08'}, {at: ORV, arrive: '19:14', depart: '19:14:30'}, {at: TNB, arrive: '19:21:30', depart: '19:22'}, {at: MRD, arrive: '19:34', depart: '19:34:30'}, {at: WLF, arrive: '19:41', depart: '19:41:30'}, {at: EDG, arrive: '19:48', depart: '19:48:30'}, {at: PLM, arrive: '19:55:30', depart: '19:56'}, {at: NHV, arrive: '20:02:30'}]}
- {id: 1K35, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '19:02'}, {at: EDG, pass: '19:11'}, {at: MRD, pass: '19:18:30'}, {at: TNB, pass: '19:26:30'}, {at: KGM, arrive: '19:37:30'}]}
- {id: 1P35, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '19:03'}, {at: TNB, arrive: '19:16', depart: '19:17', dwellS: 60}, {at: MRD, arrive: '19:27:30', depart: '19:28:30', dwellS: 60}, {at: EDG, pass: '19:38'}, {at: NHV, arrive: '19:47:30'}]}
- {id: 2U35, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '19:04'}, {at: PLM, arrive: '19:10:30', depart: '19:11'}, {at: EDG, arrive: '19:18', depart: '19:18:30'}, {at: WLF, arrive: '19:25', depart: '19:25:30'}, {at: MRD, arrive: '19:31:30', depart: '19:32'}, {at: TNB, arrive: '19:44', depart: '19:44:30'}, {at: ORV, arrive: '19:51:30', depart: '19:52'}, {at: HLW, arrive: '19:58', depart: '19:58:30'}, {at: KGM, arrive: '20:04'}]}
- {id: 1T35, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '19:05'}, {at: EDG, pass: '19:14:30'}, {at: MRD, arrive: '19:23:30', depart: '19:24:30', dwellS: 60}, {at: TNB, arrive: '19:35', depart: '19:36', dwellS: 60}, {at: KGM, arrive: '19:49:30'}]}
- {id: 4M10, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '19:14'}, {at: TNB, pass: '19:34:30'}, {at: MRD, pass: '19:50:30'}, {at: EDG, pass: '20:05'}, {at: NHV, pass: '20:20:30'}]}
- {id: 4L10, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '19:16'}, {at: EDG, pass: '19:31:30'}, {at: MRD, pass: '19:46'}, {at: TNB, pass: '20:02'}, {at: KGM, pass: '20:22:30'}]}
- {id: 1N36, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '19:30'}, {at: TNB, pass: '19:41:30'}, {at: MRD, pass: '19:49:30'}, {at: EDG, pass: '19:57'}, {at: NHV, arrive: '20:05:30'}]}
- {id: 2D36, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '19:32'}, {at: HLW, arrive: '19:37:30', depart: '19:38'}, {at: ORV, arrive: '19:44', depart: '19:44:30'}, {at: TNB, arrive: '19:51:30', depart: '19:52'}, {at: MRD, arrive: '20:04', depart: '20:04:30'}, {at: WLF, arrive: '20:11', depart: '20:11:30'}, {at: EDG, arrive: '20:18', depart: '20:18:30'}, {at: PLM, arrive: '20:25:30', depart: '20:26'}, {at: NHV, arrive: '20:32:30'}]}
- {id: 1K36, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '19:32'}, {at: EDG, pass: '19:41'}, {at: MRD, pass: '19:48:30'}, {at: TNB, pass: '19:56:30'}, {at: KGM, arrive: '20:07:30'}]}
- {id: 1P36, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '19:33'}, {at: TNB, arrive: '19:46', depart: '19:47', dwellS: 60}, {at: MRD, arrive: '19:57:30', depart: '19:58:30', dwellS: 60}, {at: EDG, pass: '20:08'}, {at: NHV, arrive: '20:17:30'}]}
- {id: 2U36, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '19:34'}, {at: PLM, arrive: '19:40:30', depart: '19:41'}, {at: EDG, arrive: '19:48', depart: '19:48:30'}, {at: WLF, arrive: '19:55', depart: '19:55:30'}, {at: MRD, arrive: '20:01:30', depart: '20:02'}, {at: TNB, arrive: '20:14', depart: '20:14:30'}, {at: ORV, arrive: '20:21:30', depart: '20:22'}, {at: HLW, arrive: '20:28', depart: '20:28:30'}, {at: KGM, arrive: '20:34'}]}
- {id: 1T36, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '19:35'}, {at: EDG, pass: '19:44:30'}, {at: MRD, arrive: '19:53:30', depart: '19:54:30', dwellS: 60}, {at: TNB, arrive: '20:05', depart: '20:06', dwellS: 60}, {at: KGM, arrive: '20:19:30'}]}
- {id: 1N37, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '20:00'}, {at: TNB, pass: '20:11:30'}, {at: MRD, pass: '20:19:30'}, {at: EDG, pass: '20:27'}, {at: NHV, arrive: '20:35:30'}]}
- {id: 2D37, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '20:02'}, {at: HLW, arrive: '20:07:30', depart: '20:08'}, {at: ORV, arrive: '20:14', depart: '20:14:30'}, {at: TNB, arrive: '20:21:30', depart: '20:22'}, {at: MRD, arrive: '20:34', depart: '20:34:30'}, {at: WLF, arrive: '20:41', depart: '20:41:30'}, {at: EDG, arrive: '20:48', depart: '20:48:30'}, {at: PLM, arrive: '20:55:30', depart: '20:56'}, {at: NHV, arrive: '21:02:30'}]}
- {id: 1K37, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '20:02'}, {at: EDG, pass: '20:11'}, {at: MRD, pass: '20:18:30'}, {at: TNB, pass: '20:26:30'}, {at: KGM, arrive: '20:37:30'}]}
- {id: 1P37, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '20:03'}, {at: TNB, arrive: '20:16', depart: '20:17', dwellS: 60}, {at: MRD, arrive: '20:27:30', depart: '20:28:30', dwellS: 60}, {at: EDG, pass: '20:38'}, {at: NHV, arrive: '20:47:30'}]}
- {id: 2U37, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '20:04'}, {at: PLM, arrive: '20:10:30', depart: '20:11'}, {at: EDG, arrive: '20:18', depart: '20:18:30'}, {at: WLF, arrive: '20:25', depart: '20:25:30'}, {at: MRD, arrive: '20:31:30', depart: '20:32'}, {at: TNB, arrive: '20:44', depart: '20:44:30'}, {at: ORV, arrive: '20:51:30', depart: '20:52'}, {at: HLW, arrive: '20:58', depart: '20:58:30'}, {at: KGM, arrive: '21:04'}]}
- {id: 1T37, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '20:05'}, {at: EDG, pass: '20:14:30'}, {at: MRD, arrive: '20:23:30', depart: '20:24:30', dwellS: 60}, {at: TNB, arrive: '20:35', depart: '20:36', dwellS: 60}, {at: KGM, arrive: '20:49:30'}]}
- {id: 4M11, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '20:14'}, {at: TNB, pass: '20:34:30'}, {at: MRD, pass: '20:50:30'}, {at: EDG, pass: '21:05'}, {at: NHV, pass: '21:20:30'}]}
- {id: 4L11, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '20:16'}, {at: EDG, pass: '20:31:30'}, {at: MRD, pass: '20:46'}, {at: TNB, pass: '21:02'}, {at: KGM, pass: '21:22:30'}]}
- {id: 1N38, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '20:30'}, {at: TNB, pass: '20:41:30'}, {at: MRD, pass: '20:49:30'}, {at: EDG, pass: '20:57'}, {at: NHV, arrive: '21:05:30'}]}
- {id: 2D38, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '20:32'}, {at: HLW, arrive: '20:37:30', depart: '20:38'}, {at: ORV, arrive: '20:44', depart: '20:44:30'}, {at: TNB, arrive: '20:51:30', depart: '20:52'}, {at: MRD, arrive: '21:04', depart: '21:04:30'}, {at: WLF, arrive: '21:11', depart: '21:11:30'}, {at: EDG, arrive: '21:18', depart: '21:18:30'}, {at: PLM, arrive: '21:25:30', depart: '21:26'}, {at: NHV, arrive: '21:32:30'}]}
- {id: 1K38, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '20:32'}, {at: EDG, pass: '20:41'}, {at: MRD, pass: '20:48:30'}, {at: TNB, pass: '20:56:30'}, {at: KGM, arrive: '21:07:30'}]}
- {id: 1P38, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '20:33'}, {at: TNB, arrive: '20:46', depart: '20:47', dwellS: 60}, {at: MRD, arrive: '20:57:30', depart: '20:58:30', dwellS: 60}, {at: EDG, pass: '21:08'}, {at: NHV, arrive: '21:17:30'}]}
- {id: 2U38, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '20:34'}, {at: PLM, arrive: '20:40:30', depart: '20:41'}, {at: EDG, arrive: '20:48', depart: '20:48:30'}, {at: WLF, arrive: '20:55', depart: '20:55:30'}, {at: MRD, arrive: '21:01:30', depart: '21:02'}, {at: TNB, arrive: '21:14', depart: '21:14:30'}, {at: ORV, arrive: '21:21:30', depart: '21:22'}, {at: HLW, arrive: '21:28', depart: '21:28:30'}, {at: KGM, arrive: '21:34'}]}
- {id: 1T38, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '20:35'}, {at: EDG, pass: '20:44:30'}, {at: MRD, arrive: '20:53:30', depart: '20:54:30', dwellS: 60}, {at: TNB, arrive: '21:05', depart: '21:06', dwellS: 60}, {at: KGM, arrive: '21:19:30'}]}
- {id: 1N39, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '21:00'}, {at: TNB, pass: '21:11:30'}, {at: MRD, pass: '21:19:30'}, {at: EDG, pass: '21:27'}, {at: NHV, arrive: '21:35:30'}]}
- {id: 2D39, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '21:02'}, {at: HLW, arrive: '21:07:30', depart: '21:08'}, {at: ORV, arrive: '21:14', depart: '21:14:30'}, {at: TNB, arrive: '21:21:30', depart: '21:22'}, {at: MRD, arrive: '21:34', depart: '21:34:30'}, {at: WLF, arrive: '21:41', depart: '21:41:30'}, {at: EDG, arrive: '21:48', depart: '21:48:30'}, {at: PLM, arrive: '21:55:30', depart: '21:56'}, {at: NHV, arrive: '22:02:30'}]}
- {id: 1K39, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '21:02'}, {at: EDG, pass: '21:11'}, {at: MRD, pass: '21:18:30'}, {at: TNB, pass: '21:26:30'}, {at: KGM, arrive: '21:37:30'}]}
- {id: 1P39, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '21:03'}, {at: TNB, arrive: '21:16', depart: '21:17', dwellS: 60}, {at: MRD, arrive: '21:27:30', depart: '21:28:30', dwellS: 60}, {at: EDG, pass: '21:38'}, {at: NHV, arrive: '21:47:30'}]}
- {id: 2U39, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '21:04'}, {at: PLM, arrive: '21:10:30', depart: '21:11'}, {at: EDG, arrive: '21:18', depart: '21:18:30'}, {at: WLF, arrive: '21:25', depart: '21:25:30'}, {at: MRD, arrive: '21:31:30', depart: '21:32'}, {at: TNB, arrive: '21:44', depart: '21:44:30'}, {at: ORV, arrive: '21:51:30', depart: '21:52'}, {at: HLW, arrive: '21:58', depart: '21:58:30'}, {at: KGM, arrive: '22:04'}]}
- {id: 1T39, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '21:05'}, {at: EDG, pass: '21:14:30'}, {at: MRD, arrive: '21:23:30', depart: '21:24:30', dwellS: 60}, {at: TNB, arrive: '21:35', depart: '21:36', dwellS: 60}, {at: KGM, arrive: '21:49:30'}]}
- {id: 4M12, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '21:14'}, {at: TNB, pass: '21:34:30'}, {at: MRD, pass: '21:50:30'}, {at: EDG, pass: '22:05'}, {at: NHV, pass: '22:20:30'}]}
- {id: 4L12, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '21:16'}, {at: EDG, pass: '21:31:30'}, {at: MRD, pass: '21:46'}, {at: TNB, pass: '22:02'}, {at: KGM, pass: '22:22:30'}]}
- {id: 1N40, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '21:30'}, {at: TNB, pass: '21:41:30'}, {at: MRD, pass: '21:49:30'}, {at: EDG, pass: '21:57'}, {at: NHV, arrive: '22:05:30'}]}
- {id: 2D40, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '21:32'}, {at: HLW, arrive: '21:37:30', depart: '21:38'}, {at: ORV, arrive: '21:44', depart: '21:44:30'}, {at: TNB, arrive: '21:51:30', depart: '21:52'}, {at: MRD, arrive: '22:04', depart: '22:04:30'}, {at: WLF, arrive: '22:11', depart: '22:11:30'}, {at: EDG, arrive: '22:18', depart: '22:18:30'}, {at: PLM, arrive: '22:25:30', depart: '22:26'}, {at: NHV, arrive: '22:32:30'}]}
- {id: 1K40, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '21:32'}, {at: EDG, pass: '21:41'}, {at: MRD, pass: '21:48:30'}, {at: TNB, pass: '21:56:30'}, {at: KGM, arrive: '22:07:30'}]}
- {id: 1P40, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '21:33'}, {at: TNB, arrive: '21:46', depart: '21:47', dwellS: 60}, {at: MRD, arrive: '21:57:30', depart: '21:58:30', dwellS: 60}, {at: EDG, pass: '22:08'}, {at: NHV, arrive: '22:17:30'}]}
- {id: 2U40, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '21:34'}, {at: PLM, arrive: '21:40:30', depart: '21:41'}, {at: EDG, arrive: '21:48', depart: '21:48:30'}, {at: WLF, arrive: '21:55', depart: '21:55:30'}, {at: MRD, arrive: '22:01:30', depart: '22:02'}, {at: TNB, arrive: '22:14', depart: '22:14:30'}, {at: ORV, arrive: '22:21:30', depart: '22:22'}, {at: HLW, arrive: '22:28', depart: '22:28:30'}, {at: KGM, arrive: '22:34'}]}
- {id: 1T40, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '21:35'}, {at: EDG, pass: '21:44:30'}, {at: MRD, arrive: '21:53:30', depart: '21:54:30', dwellS: 60}, {at: TNB, arrive: '22:05', depart: '22:06', dwellS: 60}, {at: KGM, arrive: '22:19:30'}]}
- {id: 1N41, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '22:00'}, {at: TNB, pass: '22:11:30'}, {at: MRD, pass: '22:19:30'}, {at: EDG, pass: '22:27'}, {at: NHV, arrive: '22:35:30'}]}
- {id: 2D41, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '22:02'}, {at: HLW, arrive: '22:07:30', depart: '22:08'}, {at: ORV, arrive: '22:14', depart: '22:14:30'}, {at: TNB, arrive: '22:21:30', depart: '22:22'}, {at: MRD, arrive: '22:34', depart: '22:34:30'}, {at: WLF, arrive: '22:41', depart: '22:41:30'}, {at: EDG, arrive: '22:48', depart: '22:48:30'}, {at: PLM, arrive: '22:55:30', depart: '22:56'}, {at: NHV, arrive: '23:02:30'}]}
- {id: 1K41, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '22:02'}, {at: EDG, pass: '22:11'}, {at: MRD, pass: '22:18:30'}, {at: TNB, pass: '22:26:30'}, {at: KGM, arrive: '22:37:30'}]}
- {id: 1P41, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '22:03'}, {at: TNB, arrive: '22:16', depart: '22:17', dwellS: 60}, {at: MRD, arrive: '22:27:30', depart: '22:28:30', dwellS: 60}, {at: EDG, pass: '22:38'}, {at: NHV, arrive: '22:47:30'}]}
- {id: 2U41, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '22:04'}, {at: PLM, arrive: '22:10:30', depart: '22:11'}, {at: EDG, arrive: '22:18', depart: '22:18:30'}, {at: WLF, arrive: '22:25', depart: '22:25:30'}, {at: MRD, arrive: '22:31:30', depart: '22:32'}, {at: TNB, arrive: '22:44', depart: '22:44:30'}, {at: ORV, arrive: '22:51:30', depart: '22:52'}, {at: HLW, arrive: '22:58', depart: '22:58:30'}, {at: KGM, arrive: '23:04'}]}
- {id: 1T41, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '22:05'}, {at: EDG, pass: '22:14:30'}, {at: MRD, arrive: '22:23:30', depart: '22:24:30', dwellS: 60}, {at: TNB, arrive: '22:35', depart: '22:36', dwellS: 60}, {at: KGM, arrive: '22:49:30'}]}
- {id: 4M13, stock: freight, track: down-slow, maxSpeedKmh: 96,
   calls: [{at: KGM, pass: '22:14'}, {at: TNB, pass: '22:34:30'}, {at: MRD, pass: '22:50:30'}, {at: EDG, pass: '23:05'}, {at: NHV, pass: '23:20:30'}]}
- {id: 4L13, stock: freight, track: up-slow, maxSpeedKmh: 96,
   calls: [{at: NHV, pass: '22:16'}, {at: EDG, pass: '22:31:30'}, {at: MRD, pass: '22:46'}, {at: TNB, pass: '23:02'}, {at: KGM, pass: '23:22:30'}]}
- {id: 1N42, stock: express, track: down-fast,
   calls: [{at: KGM, depart: '22:30'}, {at: TNB, pass: '22:41:30'}, {at: MRD, pass: '22:49:30'}, {at: EDG, pass: '22:57'}, {at: NHV, arrive: '23:05:30'}]}
- {id: 2D42, stock: inner-suburban, track: down-slow,
   calls: [{at: KGM, depart: '22:32'}, {at: HLW, arrive: '22:37:30', depart: '22:38'}, {at: ORV, arrive: '22:44', depart: '22:44:30'}, {at: TNB, arrive: '22:51:30', depart: '22:52'}, {at: MRD, arrive: '23:04', depart: '23:04:30'}, {at: WLF, arrive: '23:11', depart: '23:11:30'}, {at: EDG, arrive: '23:18', depart: '23:18:30'}, {at: PLM, arrive: '23:25:30', depart: '23:26'}, {at: NHV, arrive: '23:32:30'}]}
- {id: 1K42, stock: express, track: up-fast,
   calls: [{at: NHV, depart: '22:32'}, {at: EDG, pass: '22:41'}, {at: MRD, pass: '22:48:30'}, {at: TNB, pass: '22:56:30'}, {at: KGM, arrive: '23:07:30'}]}
- {id: 1P42, stock: outer-suburban, track: down-fast,
   calls: [{at: KGM, depart: '22:33'}, {at: TNB, arrive: '22:46', depart: '22:47', dwellS: 60}, {at: MRD, arrive: '22:57:30', depart: '22:58:30', dwellS: 60}, {at: EDG, pass: '23:08'}, {at: NHV, arrive: '23:17:30'}]}
- {id: 2U42, stock: inner-suburban, track: up-slow,
   calls: [{at: NHV, depart: '22:34'}, {at: PLM, arrive: '22:40:30', depart: '22:41'}, {at: EDG, arrive: '22:48', depart: '22:48:30'}, {at: WLF, arrive: '22:55', depart: '22:55:30'}, {at: MRD, arrive: '23:01:30', depart: '23:02'}, {at: TNB, arrive: '23:14', depart: '23:14:30'}, {at: ORV, arrive: '23:21:30', depart: '23:22'}, {at: HLW, arrive: '23:28', depart: '23:28:30'}, {at: KGM, arrive: '23:34'}]}
- {id: 1T42, stock: outer-suburban, track: up-fast,
   calls: [{at: NHV, depart: '22:35'}, {at: EDG, pass: '22:44:30'}, {at: MRD, arrive: '22:53:30', depart: '22:54:30', dwellS: 60}, {at: TNB, arrive: '23:05', depart: '23:06', dwellS: 60}, {at: KGM, arrive: '23:19:30'}]}
control:
  feeding: outage
  driving: timetable
  capLevels: [1, 0.85, 0.7, 0.55]
  staticCap: 0.85
  marginKv: 1.5
  reserveKv: 0.5
  maxDelayS: 60
  advisoryCostS: 2
  enforce: [lowSpell]
