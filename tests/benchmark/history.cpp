// What the debugger's history costs and gives, for one program. Prints table rows.
//
//   history PROGRAM.elf SECONDS_FOR_SPEED SECONDS_OF_RUN

#include "core/debug/debugger.h"
#include "core/displays/catalog.h"
#include "core/firmware/formats/program_readers.h"

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <random>

#include <malloc.h>

using namespace serialglow;

namespace {

constexpr double refreshMilliseconds = 1000.0 / 60;

struct Rig {
    Rig(const Program& program, bool keepsHistory) {
        emulator.install(Settings(findDisplay("clock")));
        board = std::make_unique<Board>(program, BoardSetup(), emulator);
        if (keepsHistory) {
            debugger = std::make_unique<Debugger>(*board, emulator);
            emulator.addListener(*debugger);
            timeline.add(*debugger);
        } else {
            emulator.addListener(*board);
            timeline.add(*board);
        }
    }

    void run(Duration duration) { timeline.runUntil(emulator.now() + duration); }

    Emulator emulator;
    Timeline timeline{emulator, Timeline::Stops::WhereNeeded};
    std::unique_ptr<Board> board;
    std::unique_ptr<Debugger> debugger;
};

template <typename Work>
double millisecondsOf(Work work) {
    const auto began = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
}

double quantile(std::vector<double> values, double part) {
    std::ranges::sort(values);
    return values[static_cast<std::size_t>(part * static_cast<double>(values.size() - 1))];
}

double megabytesInUse() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

/// The two take short turns, so that the machine's moods fall on both.
void measureCost(const Program& program, Duration length) {
    constexpr int turns = 200;
    Rig bare(program, false);
    Rig kept(program, true);
    double without = 0;
    double with = 0;
    for (int turn = 0; turn < turns; ++turn) {
        without += millisecondsOf([&] { bare.run(length / turns); });
        with += millisecondsOf([&] { kept.run(length / turns); });
    }
    std::printf("speed|%.3fx that without it\n", without / with);
}

void measureMoves(const Program& program, Duration length) {
    constexpr int presses = 100;
    const double before = megabytesInUse();
    Rig fixture(program, true);
    const double running = millisecondsOf([&] {
        for (int press = 0; press < 2 * presses; ++press) {
            fixture.run(length / (2 * presses));
            fixture.debugger->history().press(parseButton("SW1"), press % 2 == 0);
        }
    });
    std::vector<double> seeks;
    std::vector<double> steps;
    std::mt19937_64 random(1);
    for (int moment = 0; moment < 100; ++moment) {
        const Instant time = fixture.debugger->history().begin() + Duration(random() % length.count());
        seeks.push_back(millisecondsOf([&] { fixture.debugger->goTo(time); }));
        for (int step = 0; step < 5; ++step) {
            steps.push_back(millisecondsOf([&] {
                fixture.debugger->searchBack(
                    stopConditionOfStep(*fixture.board, StepKind::Into, StepGranularity::Instruction),
                    Debugger::BreakpointPolicy::Stop);
                fixture.debugger->continueSearch([] { return false; });
            }));
        }
    }
    std::printf("a step back|%.2f ms, 99th percentile %.2f ms, which is %.2fx a refresh\n",
                quantile(steps, 0.5), quantile(steps, 0.99), quantile(steps, 0.99) / refreshMilliseconds);
    std::printf("any moment|%.1f ms, at worst %.1f ms, which is %.4fx the run's own time\n",
                quantile(seeks, 0.5), quantile(seeks, 1), quantile(seeks, 1) / running);
    std::printf("size|%.1f MB\n", megabytesInUse() - before);
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 4)
        return 2;
    std::ifstream file(argv[1], std::ios::binary);
    const Program program = readElf(Bytes(std::istreambuf_iterator<char>(file), {}));
    measureCost(program, std::chrono::seconds(std::stoi(argv[2])));
    measureMoves(program, std::chrono::seconds(std::stoi(argv[3])));
}
