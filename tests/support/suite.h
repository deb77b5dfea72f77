#pragma once

#include "core/base/text.h"

#include <QTest>

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace serialglow::test {

/// By the name of their file, which is how CTest asks for them.
inline std::map<std::string, std::function<std::unique_ptr<QObject>()>>& suites() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

template <typename Suite>
bool registerSuite(const char* name) {
    suites()[name] = [] { return std::make_unique<Suite>(); };
    return true;
}

/// "LINE: message" of the InputError that `work` throws, or "no error".
inline QString errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return QString("%1: %2").arg(error.line()).arg(error.what());
    }
    return "no error";
}

} // namespace serialglow::test

#define VERIFY_CONTAINS(text, part) QVERIFY2(QString(text).contains(part), qPrintable(QString(text)))
