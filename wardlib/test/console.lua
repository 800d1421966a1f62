-- Prints the progress and the results of a test run.

local console = {}

---A function that wraps text in the named `term.ansi` styles, if the stream is a terminal.
---@param term table
---@param stream "stdout"|"stderr"
---@return fun(text: string, ...: string): string
local function painter(term, stream)
  local colourful = term.isatty(stream)
  return function(text, ...)
    if not colourful then
      return text
    end
    local codes = ""
    for _, style in ipairs({ ... }) do
      codes = codes .. term.ansi[style]
    end
    return codes .. text .. term.ansi.reset
  end
end

---@param paint fun(text: string, ...: string): string
---@param mark string
---@param colour string
---@param outcome tinytest.Outcome
---@return string
local function case_line(paint, mark, colour, outcome)
  local time = outcome.duration and ("%-10s"):format(("%.5fs"):format(outcome.duration)) or ""
  return paint(mark, colour) .. "\t" .. paint(time, "yellow") .. "\t" .. paint(outcome.name, "bold")
end

---@param term table the `ward.term` module
function console.new(term)
  local out, err = painter(term, "stdout"), painter(term, "stderr")
  local report = {}

  ---@param failure tinytest.Error
  local function details(failure)
    term.eprintln("\tphase:", failure.phase)
    term.eprintln("\tmsg:", failure.message)
  end

  ---@param outcome tinytest.Outcome
  local function case_ended(outcome)
    if outcome.reason then
      term.println("SKIP", outcome.name, "(" .. outcome.reason .. ")")
    elseif outcome.skipped then
      term.println("SKIP", outcome.name)
    elseif outcome.ok then
      term.println(case_line(out, " ✔ OK", "green", outcome))
    else
      term.eprintln(case_line(err, " ✘ FAIL", "red", outcome))
      details(outcome.error)
    end
  end

  ---The reporter for `Suite:run`.
  ---@param event table
  function report.event(event)
    if event.kind == "suite_start" then
      term.println(out(("== RUN %s (planned %s) =="):format(event.suite, event.planned), "bold"))
    elseif event.kind == "test_end" then
      case_ended(event)
    elseif event.kind == "suite_bail" then
      term.eprintln("BAIL ", event.suite)
      details(event.error)
    elseif event.kind == "suite_end" then
      term.println()
    end
  end

  ---@param suite string
  ---@param failures { name: string, error: tinytest.Error }[]
  function report.failures(suite, failures)
    if #failures > 0 then
      term.eprintln("Failures in " .. err(suite, "bold") .. ":")
    end
    for _, failure in ipairs(failures) do
      term.eprintln(" -\t" .. err(failure.name, "bright_white") .. "\t[" .. err(failure.error.phase, "yellow") .. "]")
      term.eprintln("\t" .. err(failure.error.message, "red"))
    end
  end

  ---@param spec string
  ---@param failure tinytest.Error
  function report.load_failure(spec, failure)
    term.eprintln("FAILED to load:", spec)
    term.eprintln("  ", failure.message)
  end

  ---@param summary tinytest.Summary
  function report.totals(summary)
    local function count(label, number, ...)
      if number > 0 then
        term.println(out(label .. ":\t" .. number, ...))
      end
    end
    term.println("TOTAL:\t" .. summary.total)
    count("PASS", summary.passed, "green", "bold", "underline")
    count("FAIL", summary.failed, "red")
    count("SKIP", summary.skipped, "bright_black")
  end

  return report
end

return console
