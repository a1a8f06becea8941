# Format 1. Every later version must read this file as it stands.
format: 1
unit: cm
walls: [[0, 0, 0, 168], [0, 168, 84, 168]]       # x1, y1, x2, y2
landmarks: [{id: 6, x: 50, y: 120, radius: 5.5}]
