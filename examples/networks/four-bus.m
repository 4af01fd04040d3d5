function mpc = four_bus
%FOUR_BUS  Two power stations and two towns; an invented case.
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	10	3	0	0	0	0	1	1	0	132	1	1.1	0.9;
	20	1	90	20	0	0	1	1	0	132	1	1.1	0.9;
	30	1	60.5	15	0	0	1	1	0	132	1	1.1	0.9;
	40	2	-5	0	0	0	1	1	0	132	1	1.1	0.9;	% rooftop panels exceed the load
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	10	60	0	Inf	-Inf	1	100	1	80	0;
	10	60	0	Inf	-Inf	1	100	1	80	0;
	40	30	0	30	-30	1	100	1	70	0;
	40	0	0	30	-30	1	100	0	70	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	10	20	0.01	0.08	0	100	120	130	0	0	1	-360	360;
	10	30	0.01	0.08	0	100	120	130	0	0	1	-360	360;
	20	30	0.02	0.12	0	50	60	0	0	0	1	-360	360;
	30	40	0.01	0.05	0	0	0	0	0	0	1	-360	360;
	10	40	0.03	0.20	0	40	40	40	0	0	0	-360	360;
];

%	fbus	tbus	status	Pf	Pt	Qf	Qt	Vf	Vt	Pmin	Pmax	QminF	QmaxF	QminT	QmaxT	loss0	loss1
mpc.dcline = [
	40	20	1	10	10	0	0	1	1	0	45	0	0	0	0	0	0;
];

mpc.bus_name = {
	'Dam';
	'St John''s';
	'Mill Town [east]';
	'Wind farm; 50% built';
};
