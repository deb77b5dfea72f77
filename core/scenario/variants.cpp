#include "core/scenario/variants.h"

#include <algorithm>
#include <utility>

namespace serialglow {
namespace {

/// "dialect=manual or java" gives dialect=manual and dialect=java.
std::vector<Assignment> choicesOf(Tokens words) {
    std::vector<Assignment> choices;
    for (auto first = words.begin(); first != words.end();) {
        const auto end = std::find_if(first, words.end(), [](const Token& word) { return word.is("or"); });
        const Tokens value(first, end);
        choices.push_back(choices.empty() ? assignmentOf(value)
                                          : Assignment{choices.front().name, std::string(sourceOf(value))});
        first = end == words.end() ? end : end + 1;
    }
    if (choices.empty() || words.back().is("or"))
        throw InputError(
            "something is missing; write try NAME=VALUE or VALUE, as in try dialect=manual or java");
    return choices;
}

Variant with(Variant variant, Assignment choice, const Settings& settings) {
    choice.name = lowerCase(choice.name);
    if (choice.name == "press")
        variant.press = parseDuration(choice.value);
    else if (choice.name == "wires")
        variant.crossesWires = indexOfWord("value of wires", choice.value, {"straight", "crossed"}) == 1;
    else
        variant.settings.push_back(choice = Settings(settings).set(choice));
    if ((", " + variant.text).find(", " + choice.name + "=") != std::string::npos)
        throw InputError("there is a try for " + choice.name + " already; join their values with or");
    variant.text += (variant.text.empty() ? "" : ", ") + choice.name + "=" + choice.value;
    return variant;
}

} // namespace

void addVariants(std::vector<Variant>& variants, Tokens words, const Settings& settings,
                 const std::vector<Assignment>& overridden) {
    constexpr std::size_t mostWays = 64;
    const std::vector<Assignment> choices = choicesOf(words);
    if (variants.size() * choices.size() > mostWays)
        throw InputError("the try lines give more than the limit of 64 ways");
    std::vector<Variant> more;
    for (const Variant& variant : variants) {
        for (const Assignment& choice : choices)
            more.push_back(with(variant, choice, settings));
    }
    if (more.front().crossesWires)
        throw InputError(
            "only loose wires can be crossed, so straight comes first: try wires=straight or crossed");
    if (std::ranges::none_of(
            overridden, [&](const Assignment& each) { return sameWord(each.name, choices.front().name); }))
        variants = std::move(more);
}

std::optional<std::size_t> VariantSearch::variant() const {
    const auto open = std::find(isOpen_.begin(), isOpen_.end(), true);
    return open == isOpen_.end() ? std::nullopt : std::optional<std::size_t>(open - isOpen_.begin());
}

bool VariantSearch::noteFailure(Outcome outcome) {
    const Variant& failed = variants_[variant().value()];
    for (std::size_t index = 0; index < variants_.size(); ++index) {
        const Variant& other = variants_[index];
        const bool touchesAlike = other.press == failed.press &&
                                  (other.crossesWires == failed.crossesWires || !outcome.hasLooseWires);
        if (other.settings == failed.settings && (touchesAlike || !outcome.hasPressed))
            isOpen_[index] = false;
    }
    ++failures_;
    const std::pair reach(outcome.line, outcome.expectationsMet);
    return std::exchange(furthest_, std::max(furthest_, reach)) < reach;
}

} // namespace serialglow
