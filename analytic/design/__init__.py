"""What stiffness means for a design: preload, torque, forces in service, fatigue and shear."""
