#pragma once

#include "app/cli/event_printer.h"
#include "app/testing/explorer.h"

namespace serialglow {

/// Prints the results of `test`: for people, or with --json for programs. Why a test has failed goes to
/// standard error either way.
class TestReporter {
public:
    /// `json` is null without --json.
    explicit TestReporter(std::unique_ptr<EventFormat> json)
        : speaksJson_(json != nullptr), printer_(std::move(json)) {}

    TestObserver& observer() { return printer_; }
    void report(const TestResult& result);
    void report(const Exploration& exploration);
    /// Prints nothing with --json.
    void say(const std::string& lines);
    /// Call this so that a report on standard output comes after the events.
    void drain() { printer_.drainOutput(); }

private:
    void explain(const std::string& lines);

    bool speaksJson_;
    EventPrinter printer_;
};

} // namespace serialglow
