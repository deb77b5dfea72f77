#include "core/scenario/fault_parser.h"

namespace serialglow {
namespace {

constexpr int mostCounted = 1'000'000'000;

DropReplies parseDropReply(Tokens words) {
    requireCount(words, 1, "drop-reply N");
    const auto count = parseInteger(words[0].source);
    if (!count || *count > mostCounted)
        throw InputError("drop-reply takes a count up to 1000000000, not " + quote(words[0].source));
    return {static_cast<int>(*count)};
}

Duration parseHoldingTime(Tokens words, const std::string& what) {
    const Duration duration = parseDuration(sourceOf(words));
    if (duration == 0s || duration > 48h)
        throw InputError(what + " takes a duration above 0 and up to 48h, not " + quote(sourceOf(words)));
    return duration;
}

Fault parseFault(Tokens words, std::int64_t line) {
    using Kind = Fault::Kind;
    static constexpr std::array usages{"fault drop reply N or fault drop byte N",
                                       "fault double reply N or fault double byte N",
                                       "fault replace reply N with BYTE or fault replace byte N with BYTE",
                                       "fault delay reply N by DURATION or fault delay byte N by DURATION",
                                       "fault power-cycle byte N",
                                       "fault unplug byte N"};
    const std::size_t kind = indexOfWord("fault", words.empty() ? "" : words[0].source,
                                         {"drop", "double", "replace", "delay", "power-cycle", "unplug"});
    Fault fault{.kind = static_cast<Kind>(kind), .line = line};
    const bool hasArgument = fault.kind == Kind::Replace || fault.kind == Kind::Delay;
    if (!hasArgument || words.size() < 5)
        requireCount(words, hasArgument ? 5 : 3, usages.at(kind));
    fault.side = static_cast<Fault::Side>(indexOfWord("word", words[1].source, {"reply", "byte"}));
    if (fault.kind >= Kind::PowerCycle && fault.side == Fault::Side::Reply)
        throw InputError(std::string("this fault is aimed at a byte to the display; write ") +
                         usages.at(kind));
    fault.position = parseInteger(words[2].source).value_or(0);
    if (fault.position < 1 || fault.position > mostCounted)
        throw InputError("a fault takes a position from 1, which is the next byte, to 1000000000, not " +
                         quote(words[2].source));
    if (hasArgument)
        indexOfWord("word", words[3].source, {fault.kind == Kind::Replace ? "with" : "by"});
    if (fault.kind == Kind::Delay)
        fault.delay = parseHoldingTime(words.subspan(4), "a delay");
    if (fault.kind == Kind::Replace) {
        const Bytes bytes = bytesOf(words.subspan(4));
        if (bytes.size() != 1)
            throw InputError("replace takes one byte, such as 3F. To add bytes, use inject or send");
        fault.value = bytes.front();
    }
    return fault;
}

Inject parseInject(Tokens words) {
    Inject inject{bytesOf(words)};
    if (inject.bytes.size() > Inject::mostBytes)
        throw InputError("inject takes no more than the limit of 4096 bytes");
    return inject;
}

} // namespace

Action parseLineFault(Keyword keyword, Tokens words, std::int64_t line) {
    switch (keyword) {
    case Keyword::DropReply:
        return parseDropReply(words);
    case Keyword::Inject:
        return parseInject(words);
    case Keyword::Echo:
        requireCount(words, 1, "echo on or echo off");
        return Echo{indexOfWord("word", words[0].source, {"off", "on"}) == 1};
    case Keyword::Stall:
        return Stall{parseHoldingTime(words, "stall")};
    default:
        return parseFault(words, line);
    }
}

} // namespace serialglow
