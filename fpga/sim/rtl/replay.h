/* SPDX-License-Identifier: GPL-2.0-or-later */
// Verilator's scheduler looks at every clock, several times in each cycle, and always finds the
// same. This notes which functions a pulse of some clocks has run, and from then on calls them.
//
// schedule.py writes steps.h: the functions, list_triggered(), and as straight code the plans that
// a build with COUNT_PLANS has found to be the commonest.
#ifndef REPLAY_H
#define REPLAY_H

#include <map>
#include <vector>

using Root = Vsim_board___024root;
using Steps = std::vector<int>;

struct Common {
	Steps steps;
	void (*straight)(Root *);
};

#include "steps.h"

class Replay {
public:
	explicit Replay(Root *root) : root(root) {}

	__attribute__((always_inline)) void pulse(uint32_t clocks)
	{
		Plan &plan = plan_of(clocks);

		if (plan.clocks == clocks && plan.straight)
			plan.straight(root);
		else
			pulse_rare(clocks);
		if (root->derived_o != derived)
			forget();
	}

	// Whether plan_0() is all that a pulse of these clocks does.
	bool is_commonest(uint32_t clocks)
	{
		const Plan &plan = plan_of(clocks);

		return plan.clocks == clocks && plan.straight == plan_0;
	}

#ifdef COUNT_PLANS
	~Replay()
	{
		for (const auto &entry : counts) {
			printf("%ld", entry.second);
			for (int step : entry.first)
				printf(" %d", step);
			printf("\n");
		}
	}

	std::map<Steps, long> counts;
#endif

private:
	struct Plan {
		uint32_t clocks;
		void (*straight)(Root *);
		Steps steps;
	};

	Plan &plan_of(uint32_t clocks)
	{
		return plans[clocks * 0x9e3779b1u >> 20];
	}

	__attribute__((noinline)) void pulse_rare(uint32_t clocks)
	{
		Plan &plan = plan_of(clocks);

		if (plan.clocks == clocks)
			run(plan.steps, 0);
		else
			learn(plan, clocks);
#ifdef COUNT_PLANS
		counts[plan.steps]++;
#endif
	}

	void run(const Steps &steps, size_t first)
	{
		for (size_t i = first; i < steps.size(); i++)
			functions[steps[i]](root);
	}

	void settle(Steps &steps, uint32_t clocks)
	{
		root->clocks_i = clocks;
		Vsim_board___024root___ico_sequent__TOP__0(root);
		for (;;) {
			size_t done = steps.size();

			Vsim_board___024root___eval_triggers__act(root);
			if (!root->__VactTriggered.any())
				return;
			root->__VnbaTriggered = root->__VactTriggered;
			list_triggered(root, steps);
			run(steps, done);
		}
	}

	void learn(Plan &plan, uint32_t clocks)
	{
		plan = { clocks, nullptr, {} };
		settle(plan.steps, clocks);
		settle(plan.steps, 0);
		for (const Common &known : common) {
			if (known.steps == plan.steps)
				plan.straight = known.straight;
		}
	}

	// A clock or reset that the design makes has moved. Its edge may still be due.
	__attribute__((noinline)) void forget()
	{
		Steps unused;

		settle(unused, 0);
		derived = root->derived_o;
		for (Plan &plan : plans)
			plan.clocks = 0;
	}

	Root *root;
	uint32_t derived = 0;
	Plan plans[4096]{};
};

#endif
