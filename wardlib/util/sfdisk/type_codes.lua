-- gdisk's four-digit type codes, which sfdisk rejects on GPT and silently turns into "empty" on DOS.

local raise = require("wardlib.util.raise")

local type_codes = {}

---`letter` is sfdisk's shortcut, which it resolves for whichever kind of table it writes.
---@type table<string, { meaning: string, gpt: string, dos: string?, letter: string? }>
type_codes.KNOWN = {
  ["8300"] = { meaning = "Linux filesystem", gpt = "0FC63DAF-8483-4772-8E79-3D69D8477DE4", dos = "83", letter = "L" },
  ["8200"] = { meaning = "Linux swap", gpt = "0657FD6D-A4AB-43C4-84E5-0933C84B4F4F", dos = "82", letter = "S" },
  ["ef00"] = { meaning = "EFI system", gpt = "C12A7328-F81F-11D2-BA4B-00A0C93EC93B", dos = "ef", letter = "U" },
  ["8e00"] = { meaning = "Linux LVM", gpt = "E6D6D379-F507-44C2-A23C-238F2A3DF928", dos = "8e", letter = "V" },
  ["fd00"] = { meaning = "Linux RAID", gpt = "A19D880F-05FC-4D3B-A006-743F0F84911E", dos = "fd", letter = "R" },
  ["0700"] = { meaning = "Microsoft basic data", gpt = "EBD0A0A2-B9E5-4433-87C0-68B6B72699C7", dos = "7" },
  ["ef02"] = { meaning = "BIOS boot", gpt = "21686148-6449-6E6F-744E-656564454649" },
  ["8302"] = { meaning = "Linux home", gpt = "933AC7E1-2EB4-4F13-B844-0E14E2AEF915" },
  ["8304"] = { meaning = "Linux root (x86-64)", gpt = "4F68BCE3-E8CD-4DB1-96E7-FBCAF984B709" },
  ["8305"] = { meaning = "Linux root (ARM-64)", gpt = "B921B045-1DF0-41C3-AF44-4C6F280D3FAE" },
  ["ea00"] = { meaning = "Linux extended boot", gpt = "BC13C2FF-59E6-4262-A352-B275FD6F7172" },
  ["0c01"] = { meaning = "Microsoft reserved", gpt = "E3C9E316-0B5C-4DB8-817D-F92DF00215AE" },
  ["2700"] = { meaning = "Windows recovery environment", gpt = "DE94BBA4-06D1-4D40-A16A-BFD50179D6AC" },
}

---sfdisk's name for a partition type. Anything but a gdisk code comes back as it is.
---@param value string
---@param label? string in lower case; nil if it is left to the disk
---@return string
function type_codes.translate(value, label)
  -- A code such as 0083 is an ordinary DOS type.
  if not value:find("^%x%x%x%x$") or value:find("^00") and label ~= "gpt" then
    return value
  end
  local known = type_codes.KNOWN[value:lower()]
  if not known then
    raise(("Sfdisk.apply: unknown partition type code %s; give the type's GUID or its DOS number"):format(value))
  end
  local translated = (label == "gpt" or label == "dos") and known[label] or not label and known.letter
  if not translated then
    local problem = label and "has no equivalent for the label " .. label or "needs a label, such as gpt"
    raise(("Sfdisk.apply: partition type code %s (%s) %s"):format(value, known.meaning, problem))
  end
  return translated
end

return type_codes
